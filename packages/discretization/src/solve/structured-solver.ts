import { BarycolError } from "@barycol/errors";
import { type SeparableInverse, separableInverse } from "../separable/separable-inverse";
import { DENSE_LIMIT } from "../system/assemble";
import type { Linearization } from "../system/system";
import { denseSolver, noSolution } from "./dense-solver";
import { factorizationOf } from "./factorization";
import { krylovFactorization } from "./krylov";
import type { Factorization, ShiftedSolver, SolverOptions } from "./linear-solver";

/** What a solver hands on to the next one for the same system. */
interface Legacy {
  readonly inverse: SeparableInverse;
  /** Whether the iteration failed, and the dense matrix took over. */
  isDense: boolean;
}

const legacies = new WeakMap<ShiftedSolver, Legacy>();

const MOST_ITERATIONS = 600;
/** On a line, and on the smallest grids, LU is quicker than anything that needs eigenvectors (empirical). */
const DENSE_ON_A_LINE = 600;
const DENSE_ANYWHERE = 64;

/** Goes over to a second factorisation for good once the first has failed. */
function withFallback(first: Factorization, second: () => Factorization | undefined): Factorization {
  let current = first;
  const attempt = <Result>(solve: (factorization: Factorization) => Result): Result => {
    const result = solve(current);
    const next = current === first && !first.converged() ? second() : undefined;
    if (!next) return result;
    current = next;
    return solve(current);
  };
  return {
    solve: (rightSide, tolerance) => attempt((factorization) => factorization.solve(rightSide, tolerance)),
    solveComplex: (re, im, tolerance) => attempt((factorization) => factorization.solveComplex(re, im, tolerance)),
    converged: () => current.converged(),
  };
}

function fromInverse(
  linearization: Linearization,
  inverse: SeparableInverse,
  options: SolverOptions,
  mayGoDense: boolean,
): ShiftedSolver {
  const { size } = linearization.system;
  const legacy = { inverse, isDense: false };
  let dense: ShiftedSolver | undefined;
  const solver: ShiftedSolver = {
    get method() {
      return dense?.method ?? (inverse.exact ? inverse.method : `GMRES with ${inverse.method}`);
    },
    direct: inverse.exact,
    factor(re = 0, im = 0) {
      if (dense) return dense.factor(re, im);
      const { apply, isSingular } = inverse.factor(re, im);
      if (inverse.exact)
        return isSingular
          ? noSolution(size)
          : factorizationOf(im === 0, (rightSide) => ({ ...apply(rightSide), converged: true }));
      // Iterating is given up at about the cost of the dense factors.
      const iterations = mayGoDense ? Math.min(MOST_ITERATIONS, 40 + Math.round(size / 8)) : MOST_ITERATIONS;
      const iteration = krylovFactorization(linearization, [re, im], apply, options, iterations);
      return withFallback(iteration, () => {
        if (!mayGoDense || options.interrupt?.()) return undefined;
        legacy.isDense = true;
        dense ??= denseSolver(linearization);
        return dense.factor(re, im);
      });
    },
  };
  legacies.set(solver, legacy);
  return solver;
}

function inverseFor(linearization: Linearization, { previous }: SolverOptions): SeparableInverse | undefined {
  return separableInverse(linearization, previous && legacies.get(previous)?.inverse.modes);
}

/** Never forms the matrix. A separable operator is inverted directly, and any other by GMRES with the nearest separable one. */
export function separableSolver(linearization: Linearization, options: SolverOptions = {}): ShiftedSolver {
  const { space, size, rowCount } = linearization.system;
  if (!space.grid || rowCount > size) {
    throw new BarycolError(
      "UNSUPPORTED",
      "The separable solver needs a tensor grid whose conditions are not appended. Use the dense one.",
    );
  }
  const inverse = inverseFor(linearization, options);
  return inverse
    ? fromInverse(linearization, inverse, options, false)
    : { method: "none", direct: true, factor: () => noSolution(size) };
}

/** As `separableSolver`, but dense where that is quicker, where there is no structure, or where the iteration fails. */
export function automaticSolver(linearization: Linearization, options: SolverOptions = {}): ShiftedSolver {
  const { space, size, rowCount } = linearization.system;
  const legacy = options.previous && legacies.get(options.previous);
  const isSmall = size <= (space.variables.length === 1 ? DENSE_ON_A_LINE : DENSE_ANYWHERE);
  const fits = size <= DENSE_LIMIT;
  if (isSmall || !space.grid || rowCount > size || (legacy?.isDense && fits)) {
    const solver = denseSolver(linearization);
    if (legacy) legacies.set(solver, legacy);
    return solver;
  }
  const inverse = inverseFor(linearization, options);
  if (inverse) return fromInverse(linearization, inverse, options, fits);
  return fits ? denseSolver(linearization) : { method: "none", direct: true, factor: () => noSolution(size) };
}
