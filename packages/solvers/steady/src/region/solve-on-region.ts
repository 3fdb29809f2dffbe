import { checkRegion, modesty } from "@barycol/discretization";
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
import { scatteredFamily } from "./scattered-family";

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

function examine(problem: CheckedProblem): { warnings: Warning[]; spacing: number } {
  checkRegion(problem);
  const widths = problem.pinned ? [] : featuresOf(problem).flatMap((feature) => feature.widths);
  return { warnings: checkElliptic(problem), spacing: Math.min(...widths) / GAPS_IN_A_PULSE };
}

/** The spaces that suit a problem on a region, for solvers with a refinement of their own. */
export function regionFamily(
  problem: CheckedProblem,
  context: SolveContext,
): { family: SpaceFamily<unknown>; warnings: Warning[] } {
  const { warnings, spacing } = examine(problem);
  const { region } = problem;
  const family =
    region?.kind === "star" ? polarFamily(problem, region, spacing) : scatteredFamily(problem, context, spacing);
  return { family: family as SpaceFamily<unknown>, warnings };
}

function solveOnNodes(problem: CheckedProblem, context: SolveContext, spacing: number): Result {
  const family = scatteredFamily(problem, context, spacing);
  const { order, warning } = modesty(problem);
  // The estimate is twice the distance from nodes 4/3 as far apart, which at a low order is less than the error.
  const safety = Math.max(1, 0.75 / ((4 / 3) ** order - 1));
  const result = solveOnFamily(problem, context, family, problem.tolerance / safety);
  const errorEstimate =
    result.errorEstimate && Math.max(result.errorEstimate, Math.min(1, safety * result.errorEstimate));
  const isShort = !problem.pinned && !((errorEstimate ?? 1) <= problem.tolerance);
  const others = result.warnings.filter(({ code }) => ![warning.code, "STALLED", "LIMIT"].includes(code));
  return {
    ...result,
    errorEstimate,
    warnings: [...family.warningsOn(result.points.nodes), ...others, ...(isShort ? [warning] : [])],
  };
}

export function solveOnRegion(problem: CheckedProblem, context: SolveContext): Result {
  const { warnings, spacing } = examine(problem);
  const { region } = problem;
  const result =
    region?.kind === "star"
      ? solveOnFamily(problem, context, polarFamily(problem, region, spacing))
      : solveOnNodes(problem, context, spacing);
  return { ...result, warnings: [...warnings, ...result.warnings] };
}
