import { BarycolError, type Warning } from "@barycol/errors";
import { normMax } from "@barycol/linalg";
import type { CheckedProblem } from "@barycol/problem";
import type { SolveContext } from "@barycol/registry";
import type { Result } from "@barycol/solution";
import { coefficientsOf } from "../checks/coefficients";
import { checkCount, tallyOf } from "../checks/count";
import { pairingOf } from "../checks/pairing";
import { checkPosedness } from "../checks/posedness";
import type { SpaceFamily } from "../loop/family";
import { solveOnFamily } from "../loop/solve-steady";
import { withoutAuxiliaries } from "./auxiliaries";
import { boxFamily } from "./box-family";
import { featuresOf } from "./features";
import type { BoxSetting } from "./first-plan";
import { type Jump, jumpsOf, placeOf } from "./jumps";
import { withStressSides } from "./pressure-sides";

/** Away from a jump, the accuracy that is worth its cost in two variables, and in more. */
const BESIDE_JUMPS = [1e-8, 1e-4];

function jumpWarning(problem: CheckedProblem, jumps: readonly Jump[], elsewhere: number | null): Warning {
  const { variables, unknowns } = problem;
  const isOnSides = ({ at }: Jump): boolean =>
    at.every(
      (x, v) => x === undefined || (!variables[v].periodic && (x === variables[v].from || x === variables[v].to)),
    );
  const noun = !jumps.every(isOnSides) ? "point" : variables.length > 2 ? "edge" : "corner";
  const places = [...new Set(jumps.map(({ at }) => placeOf(problem, at)))];
  const away =
    elsewhere === null || problem.pinned
      ? ""
      : ` Further away the estimated error is ${elsewhere.toExponential(1)}; estimateAt gives it for any point.`;
  return {
    code: "CORNER",
    message: `The values given for ${unknowns[jumps[0].unknown]} jump at the ${noun}${places.length > 1 ? "s" : ""} ${places.join(", ")}, so the solution cannot be accurate right there.${away}`,
  };
}

/** Checks a problem on a box, and gathers what its grids depend on. */
function examine(
  problem: CheckedProblem,
  checked = false,
): Pick<BoxSetting, "coefficients" | "features" | "open"> & { readonly warnings: Warning[] } {
  const positions = [...problem.variables.keys()];
  const residuals = problem.equations.map(({ residual }) => residual);
  const coefficients = pairingOf(problem).equationOf.map((equation, k) => coefficientsOf(residuals[equation], k));
  const tallies = positions.map((v) => tallyOf(problem, v));
  const posedness = checked ? [] : checkPosedness(problem, tallies, coefficients);
  const count = checked
    ? { open: positions.map(() => false), warnings: [] }
    : checkCount(problem, tallies, coefficients);
  const features = problem.variables.every(({ method }) => method.points) ? [] : featuresOf(problem);
  return { coefficients, features, open: count.open, warnings: [...posedness, ...count.warnings] };
}

/** The tensor grids that suit a problem, for solvers with a refinement of their own. */
export function gridFamily(
  problem: CheckedProblem,
  context: SolveContext,
): { family: SpaceFamily<unknown>; warnings: Warning[] } {
  const { warnings, ...setting } = examine(problem);
  const family = boxFamily({ ...setting, problem, jumps: [], tolerance: problem.tolerance }, context);
  return { family: family as SpaceFamily<unknown>, warnings };
}

/**
 * Solves on a tensor grid with a direction for each variable, `t` included: up to four. With `checked`, the caller
 * has counted the conditions and judged the posedness.
 */
export function solveOnGrid(
  given: CheckedProblem,
  context: SolveContext,
  options: { readonly checked?: boolean } = {},
): Result {
  const problem = options.checked ? given : withStressSides(withoutAuxiliaries(given));
  const { coefficients, features, ...checked } = examine(problem, options.checked);
  const jumps = jumpsOf(problem, coefficients);
  const tolerance = Math.max(
    problem.tolerance,
    jumps.length > 0 ? BESIDE_JUMPS[Math.min(1, problem.variables.length - 2)] : 0,
  );
  const solve = (open: readonly boolean[]): Result =>
    solveOnFamily(
      problem,
      context,
      boxFamily({ problem, coefficients, jumps, features, open, tolerance }, context),
      tolerance,
    );

  let result: Result;
  try {
    result = solve(checked.open);
  } catch (error) {
    // Data such as x log x have a limit on a side but no value there, which nodes inside the box never ask for.
    if (
      !(error instanceof BarycolError) ||
      error.code !== "NOT_FINITE" ||
      problem.pinned ||
      checked.open.every(Boolean)
    )
      throw error;
    result = solve(problem.variables.map(() => true));
  }
  const warnings = [...checked.warnings, ...result.warnings];
  if (jumps.length === 0) return { ...result, warnings };
  const { values } = result.field.patches[0];
  const worst = Math.max(...jumps.map(({ size, unknown }) => size / (normMax(values[unknown]) || size)));
  const errorEstimate = Math.max(result.errorEstimate ?? 0, worst);
  return {
    ...result,
    errorEstimate,
    warnings:
      errorEstimate > problem.tolerance ? [jumpWarning(problem, jumps, result.errorEstimate), ...warnings] : warnings,
  };
}
