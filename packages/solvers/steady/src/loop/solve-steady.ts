import type { Warning } from "@barycol/errors";
import { dependsOn, type Formula } from "@barycol/expression";
import type { CheckedProblem } from "@barycol/problem";
import type { SolveContext } from "@barycol/registry";
import type { Field, Result } from "@barycol/solution";
import { checkMultipliers, withMultipliers } from "../checks/free-constants";
import { NOT_ISOLATED, shortfall } from "./failures";
import type { SolvedSpace, SpaceFamily } from "./family";
import { spectralGap } from "./gap";
import { valuesOf } from "./level";
import { refine } from "./refinement";
import { createTask } from "./task";

const RESONANT: Warning = {
  code: "SINGULAR",
  message:
    "The problem has no unique solution, or nearly so, as at a resonance. This result belongs to these points alone.",
};

/** Grids that differ by this much are not converging yet, and their distance bounds nothing. */
const LOST = 0.3;
const NO_DIGITS: Warning = {
  code: "NO_DIGITS",
  message: "No grid resolved the solution, so even its size may be wrong by any factor. The estimate is no bound here.",
};

const holdsValuesOnly = (residual: Formula): boolean =>
  !dependsOn(residual, (node) => node.kind === "unknown" && node.orders.some(Boolean));

/**
 * Solves a steady problem on a family of spaces, to the problem's tolerance or to a looser one that is given.
 * Counting the conditions is the caller's task.
 */
export function solveOnFamily<Plan>(
  given: CheckedProblem,
  context: SolveContext,
  family: SpaceFamily<Plan>,
  tolerance: number = given.tolerance,
): Result {
  const { problem, warnings: early } = withMultipliers(given);
  const task = createTask(problem, context);
  const best = refine(task, family, tolerance);
  const { level, companion, certificate, stop } = best;
  const isLost = stop !== undefined && !problem.pinned && best.estimate > LOST && !family.excluded?.(level.space);
  const estimate = isLost ? Math.max(1, best.estimate) : best.estimate;
  const unknowns = problem.unknowns.length;
  const scalars = level.state.subarray(unknowns * level.space.size);
  const fieldOf = (solved: SolvedSpace<Plan>): Field =>
    solved.space.field([solved.space.patch(valuesOf(solved, unknowns))]);
  const warnings = [...early, ...checkMultipliers(problem, level, estimate)];
  const isShort = !(estimate <= tolerance);
  if (
    problem.pinned &&
    early.length === 0 &&
    certificate &&
    certificate.gap < (certificate.isGapSettled ? 1e-12 : 1e-6)
  )
    warnings.push(RESONANT);
  if (stop && isShort && !problem.pinned) {
    const cause = stop === "stalled" || stop === "size" || stop === "solver" ? family.cause?.(level) : undefined;
    warnings.push(...(cause ? [cause] : []), shortfall(stop, estimate, tolerance));
  }
  // A nonlinear problem is tested only where no side holds a value, so that a shift may be free: the test costs two solves.
  const mayFloat = !problem.linear && !isShort && !problem.conditions.some(({ residual }) => holdsValuesOnly(residual));
  if (mayFloat && level.jacobian && (spectralGap(task, level.jacobian) ?? 1) < 1e-9) warnings.push(NOT_ISOLATED);
  if (isLost) warnings.push(NO_DIGITS);
  const iteration = problem.linear
    ? []
    : [problem.method.linearization ? `the ${problem.method.linearization} linearisation` : "Newton"];
  return {
    field: fieldOf(level),
    errorEstimate: Number.isFinite(estimate) ? estimate : null,
    companion: companion && (isShort || family.excluded?.(level.space)) ? fieldOf(companion) : undefined,
    points: family.points(level.plan),
    method: [family.describe(level.plan), ...iteration, ...(level.jacobian ? [level.jacobian.solver.method] : [])].join(
      ", ",
    ),
    scalars: Object.fromEntries(given.scalars.map(({ name }, j) => [name, scalars[j]])),
    warnings,
  };
}
