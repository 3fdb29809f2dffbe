import { BarycolError } from "@barycol/errors";
import { constrainedInverse } from "../separable/constrained-inverse";
import { type SeparableInverse, separableInverse } from "../separable/separable-inverse";
import { highestPower, shiftPowers } from "../system/apply-linearization";
import { DENSE_LIMIT } from "../system/assemble";
import type { Linearization } from "../system/system";
import type { Preconditioner } from "./bordered";
import { denseSolver, noSolution } from "./dense-solver";
import { differencePreconditioner } from "./difference-preconditioner";
import { factorizationOf } from "./factorization";
import { krylovFactorization } from "./krylov";
import type { Factorization, ShiftedSolver, SolverOptions } from "./linear-solver";

/** What a solver hands on to the next one for the same problem. */
interface Legacy {
  readonly inverse: SeparableInverse;
  /** The attempt that last succeeded. */
  stage: number;
}

type StructuredSolver = ShiftedSolver & { readonly legacy?: Legacy };

const legacyOf = (solver?: StructuredSolver): Legacy | undefined => solver?.legacy;

/** The separable preconditioner gets a short try before the dearer methods, and a long one after them. */
const FIRST_ITERATIONS = 70;
const MOST_ITERATIONS = 600;
/** On a line, and on the smallest grids, LU is quicker than anything that needs eigenvectors (empirical). */
const DENSE_ON_A_LINE = 600;
const DENSE_ANYWHERE = 64;
/** Up to this size LU is quicker than a long iteration (empirical). */
const DENSE_SOON = 1200;

/** A way to solve, and its factorisation unless it does not apply. */
export type Attempt = readonly [method: string, factor: () => Factorization | undefined];

/** Goes through the attempts from `first` on until one converges, and stays with it. */
export function firstThatWorks(
  attempts: readonly Attempt[],
  first: number,
  settle: (stage: number) => void,
  interrupt?: () => boolean,
): Factorization {
  const made: (Factorization | undefined)[] = [];
  let stage = first;
  let converged = true;
  const run = <Result>(solve: (factorization: Factorization) => Result): Result => {
    let result: Result | undefined;
    for (let tried = 0; tried < attempts.length; tried++) {
      const next = (stage + tried) % attempts.length;
      if (!(next in made)) made[next] = attempts[next][1]();
      const factorization = made[next];
      if (!factorization) continue;
      result = solve(factorization);
      converged = factorization.converged();
      if (converged) {
        stage = next;
        settle(next);
      }
      if (converged || interrupt?.()) break;
    }
    return result as Result;
  };
  return {
    solve: (rightSide, tolerance) => run((factorization) => factorization.solve(rightSide, tolerance)),
    solveComplex: (re, im, tolerance) => run((factorization) => factorization.solveComplex(re, im, tolerance)),
    converged: () => converged,
  };
}

function fromInverse(
  linearization: Linearization,
  inverse: SeparableInverse,
  options: SolverOptions,
  mayChange: boolean,
): StructuredSolver {
  const { size, lowered } = linearization.system;
  const legacy = { inverse, stage: legacyOf(options.previous)?.stage ?? 0 };
  // The solver must not keep its predecessors alive.
  const { interrupt, scales } = options;
  const iterative = `GMRES with ${inverse.method}`;
  let dense: ShiftedSolver | undefined;
  const solver: StructuredSolver & { method: string } = {
    legacy,
    method: inverse.exact ? inverse.method : iterative,
    direct: inverse.exact,
    factor(re = 0, im = 0) {
      const { apply, isSingular } = inverse.factor(re, im);
      if (inverse.exact) {
        return isSingular
          ? noSolution(size)
          : factorizationOf(im === 0, (rightSide) => ({ ...apply(rightSide), converged: true }));
      }
      const iterate = (preconditioner: Preconditioner, most: number): Factorization =>
        krylovFactorization(linearization, [re, im], preconditioner, { interrupt, scales }, most);
      if (!mayChange) return iterate(apply, MOST_ITERATIONS);
      const byDifferences = (): Factorization | undefined => {
        // A real band stands in for a complex one at the same distance from zero.
        const weights = shiftPowers(im === 0 ? re : Math.hypot(re, im), 0, highestPower(linearization.forms)).re;
        const preconditioner =
          size > DENSE_SOON && !lowered?.length ? differencePreconditioner(linearization, weights) : undefined;
        return preconditioner && iterate(preconditioner, MOST_ITERATIONS / 3);
      };
      const byLU = (isApt: boolean): Factorization | undefined => {
        if (isApt) dense ??= denseSolver(linearization);
        return isApt ? dense?.factor(re, im) : undefined;
      };
      const attempts: Attempt[] = [
        [iterative, () => iterate(apply, FIRST_ITERATIONS)],
        ["dense LU", () => byLU(size <= DENSE_SOON)],
        ["GMRES with finite differences", byDifferences],
        [iterative, () => (size > DENSE_SOON ? iterate(apply, MOST_ITERATIONS) : undefined)],
        ["dense LU", () => byLU(size > DENSE_SOON && size <= DENSE_LIMIT)],
      ];
      const settle = (stage: number): void => {
        legacy.stage = stage;
        solver.method = attempts[stage][0];
      };
      return firstThatWorks(attempts, legacy.stage, settle, interrupt);
    },
  };
  return solver;
}

function inverseFor(linearization: Linearization, { previous }: SolverOptions): SeparableInverse | undefined {
  const invert = linearization.system.lowered?.length ? constrainedInverse : separableInverse;
  return invert(linearization, legacyOf(previous)?.inverse.modes);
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

/**
 * As `separableSolver`, but dense where that is quicker or there is no structure. If the iteration is slow, it turns to
 * finite differences as the preconditioner, and at last to the dense matrix while that fits.
 */
export function automaticSolver(linearization: Linearization, options: SolverOptions = {}): ShiftedSolver {
  const { space, size, rowCount } = linearization.system;
  if (space.solver) return space.solver(linearization, options);
  const isSmall = size <= (options.denseUpTo ?? (space.variables.length === 1 ? DENSE_ON_A_LINE : DENSE_ANYWHERE));
  if (isSmall || !space.grid || rowCount > size) return denseSolver(linearization);
  const inverse = inverseFor(linearization, options);
  if (inverse) return fromInverse(linearization, inverse, options, true);
  return size <= DENSE_LIMIT
    ? denseSolver(linearization)
    : { method: "none", direct: true, factor: () => noSolution(size) };
}
