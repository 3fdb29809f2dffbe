import type { PlacedCondition } from "@barycol/discretization";
import { BarycolError } from "@barycol/errors";
import { solveOnGrid } from "@barycol/solver-steady";
import type { TimeMethod } from "../methods";
import { spaceStatement } from "../space/statement";
import { unfit, unknownsIn } from "./fit";
import { withJoins } from "./joins";

/** Conditions on odd time derivatives take the rows at the end of the interval of t. */
function velocitiesLast(initial: readonly PlacedCondition[], time: number): PlacedCondition[] {
  return initial.map((condition) => {
    const order = Math.max(0, ...unknownsIn(condition.residual).map(({ orders }) => orders[time]));
    return order % 2 === 1 ? { ...condition, rowEnd: 1 } : condition;
  });
}

/**
 * Collocation on one tensor grid in space and time, solved as a steady problem. The conditions in space take the rows
 * of their sides, the initial values those of the first time level, and an initial velocity those of the last, or with
 * `velocityRow: second` of the next.
 */
export const spaceTimeMethod: TimeMethod = (evolution, context) => {
  const { problem, boundary, warnings } = evolution;
  const { steps, velocityRow = "last" } = problem.method;
  if (steps !== undefined)
    unfit(evolution, "steps", 'does not go with "time: space-time"', "Give t its method.points or method.pieces");
  if (problem.region) unfit(evolution, "time", "needs a box", "Give an interval for each variable, or leave it out");
  if (velocityRow !== "last" && velocityRow !== "second") {
    throw new BarycolError("INVALID_PROBLEM", `velocityRow is "${velocityRow}". Choose last or second.`, {
      place: { path: ["method", "velocityRow"] },
    });
  }
  const { equations, conditions } = withJoins(evolution, spaceStatement(evolution), context);
  const initial = problem.conditions.filter((condition) => !boundary.includes(condition));
  const starts = velocityRow === "last" ? velocitiesLast(initial, evolution.time) : initial;
  const steady = { ...problem, time: undefined, equations, conditions: [...conditions, ...starts] };
  const result = solveOnGrid(steady, context, { checked: true });
  return { ...result, method: `space-time collocation, ${result.method}`, warnings: [...warnings, ...result.warnings] };
};
