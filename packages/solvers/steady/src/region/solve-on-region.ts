import { checkRegion } from "@barycol/discretization";
import { BarycolError, type Warning } from "@barycol/errors";
import type { CheckedProblem } from "@barycol/problem";
import type { SolveContext } from "@barycol/registry";
import type { Result } from "@barycol/solution";
import { featuresOf } from "../box/features";
import { coefficientsOf, samplePoints } from "../checks/coefficients";
import { objection } from "../checks/objection";
import type { SpaceFamily } from "../loop/family";
import { solveOnFamily } from "../loop/solve-steady";
import { polarFamily } from "./polar-family";

/** A pulse shows on a grid that has this many gaps within the distance in which it dies out. */
const GAPS_IN_A_PULSE = 2;

/** Conditions all round fix the solution of an elliptic equation only (Hadamard 1923). */
function checkElliptic(problem: CheckedProblem): Warning[] {
  const of = coefficientsOf(problem.equations[0].residual, 0);
  const isWave = (p: number[]): boolean => of(p, 0, 1) ** 2 - 4 * of(p, 0, 0) * of(p, 1, 1) > 0;
  if (problem.unknowns.length > 1 || !samplePoints(problem).every(isWave)) return [];
  const message =
    "The equation is a wave equation, and conditions all round do not fix its solution stably. Check the signs of the second derivatives.";
  return objection(problem, new BarycolError("ILL_POSED", message, { place: problem.equations[0].place }));
}

/** The spaces that suit a problem on a region, for solvers with a refinement of their own. */
export function regionFamily(
  problem: CheckedProblem,
  _context: SolveContext,
): { family: SpaceFamily<unknown>; warnings: Warning[] } {
  checkRegion(problem);
  const warnings = checkElliptic(problem);
  const { region } = problem;
  const widths = problem.pinned ? [] : featuresOf(problem).flatMap(({ widths }) => widths);
  const spacing = Math.min(...widths) / GAPS_IN_A_PULSE;
  if (region?.kind !== "star") throw new BarycolError("UNSUPPORTED", "A polygon cannot be solved on. Give a radius.");
  return { family: polarFamily(problem, region, spacing) as SpaceFamily<unknown>, warnings };
}

export function solveOnRegion(problem: CheckedProblem, context: SolveContext): Result {
  const { family, warnings } = regionFamily(problem, context);
  const result = solveOnFamily(problem, context, family);
  return { ...result, warnings: [...warnings, ...result.warnings] };
}
