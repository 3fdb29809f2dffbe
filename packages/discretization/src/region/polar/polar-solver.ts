import type { PolarGrid } from "@barycol/tensor";
import type { Preconditioner } from "../../solve/bordered";
import { denseSolver, noSolution } from "../../solve/dense-solver";
import { factorizationOf } from "../../solve/factorization";
import { krylovFactorization } from "../../solve/krylov";
import type { Factorization, ShiftedSolver, SolverOptions } from "../../solve/linear-solver";
import { type Attempt, firstThatWorks } from "../../solve/structured-solver";
import { highestPower, shiftPowers } from "../../system/apply-linearization";
import type { Linearization } from "../../system/system";
import { modeInverse } from "./mode-inverse";
import { onRays, type RayTerm, rayTerms, ringMean } from "./ray-operator";
import { sweepInverse } from "./sweep-inverse";

/** Fourier modes get a short try where they are nearly right, since they cost least to prepare (empirical). */
const FIRST_ITERATIONS = 25;
const MOST_ITERATIONS = 300;
const MOST_DENSE = 2000;

/** With scalars, the unknowns alone may have a free constant. A small multiple of each unknown takes it away. */
function anchored(terms: readonly RayTerm[], rings: number): RayTerm[] {
  const leading = terms.filter(({ row, unknown, orders }) => row === unknown && orders[1] === 2);
  const anchors = leading.map((term) => ({
    ...term,
    orders: [0, 0],
    coefficient: term.coefficient.map((value, p) => (p % rings === rings - 1 ? 0 : -1e-3 * value)),
  }));
  return [...terms, ...anchors];
}

/**
 * Never forms the matrix unless all else fails. An operator that is the same on every ray is inverted mode by mode, and
 * any other by GMRES.
 */
export function polarSolver(
  polar: PolarGrid,
  linearization: Linearization,
  options: SolverOptions = {},
): ShiftedSolver {
  const { unknowns, scalars, size } = linearization.system;
  const { interrupt, scales } = options;
  const rings = polar.grid.shape[1];
  const exact = rayTerms(polar, linearization);
  const terms = scalars > 0 ? anchored(exact, rings) : exact;
  const means = terms.map((term) => ringMean(term, rings));
  const direct = scalars === 0 && means.every(({ isUniform }) => isUniform);
  const isRound = means.every(({ isUniform, orders }) => isUniform || orders[0] + orders[1] < 2);
  const operator = direct ? linearization : onRays(polar, linearization, exact);
  let stage = isRound ? 0 : 1;
  let dense: ShiftedSolver | undefined;
  const solver: ShiftedSolver & { method: string } = {
    method: "Fourier modes",
    direct,
    factor(re = 0, im = 0) {
      const powers = shiftPowers(re, im, highestPower(linearization.forms));
      const byModes = (): Preconditioner | undefined => modeInverse(polar, means, unknowns, powers);
      if (direct) {
        const inverse = byModes();
        return inverse ? factorizationOf(im === 0, (b) => ({ ...inverse(b), converged: true })) : noSolution(size);
      }
      const iterate = (preconditioner: Preconditioner | undefined, most: number): Factorization | undefined =>
        preconditioner && krylovFactorization(operator, [re, im], preconditioner, { interrupt, scales }, most);
      const bySweep = (): Factorization =>
        iterate(sweepInverse(polar, terms, unknowns, powers) ?? byModes(), MOST_ITERATIONS) ?? noSolution(size);
      const byLU = (): Factorization | undefined => {
        if (size <= MOST_DENSE) dense ??= denseSolver(linearization);
        return dense?.factor(re, im);
      };
      const attempts: Attempt[] = [
        ["GMRES with Fourier modes", () => (isRound ? iterate(byModes(), FIRST_ITERATIONS) : undefined)],
        ["GMRES with elements in the angle", bySweep],
        ["dense LU", byLU],
      ];
      const settle = (next: number): void => {
        [stage, solver.method] = [next, attempts[next][0]];
      };
      return firstThatWorks(attempts, stage, settle, interrupt);
    },
  };
  return solver;
}
