import { BarycolError } from "@barycol/errors";
import type { CheckedProblem } from "@barycol/problem";

/**
 * For a family that knows which parameter makes its equation ill-posed: refuses the problem in those terms. If the
 * points in space are pinned it does nothing, and the solver runs the problem under its own warning.
 */
export function refuseSign(problem: CheckedProblem, parameter: string, reason: string): void {
  if (problem.variables.slice(0, -1).every(({ method }) => method.points !== undefined)) return;
  throw new BarycolError(
    "ILL_POSED",
    `With ${parameter} = ${problem.parameters.get(parameter)}, ${reason}. Turn the sign of ${parameter}. To run it all the same, pin method.points and set method.time to space-time.`,
    { place: { path: ["parameters", parameter] } },
  );
}
