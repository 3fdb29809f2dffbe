import { add, divide, type Formula, isConstant, leavesOf, multiply, partial, unknown } from "@barycol/expression";
import type { CheckedProblem, Condition } from "@barycol/problem";
import { pairingOf } from "../checks/pairing";

/**
 * A pressure has no rows on a side, so a condition on it alone takes those of the velocity across that side, which it
 * must then hold. It gains the multiple of the constraint, zero for any solution, that makes it a normal stress.
 */
export function withStressSides(problem: CheckedProblem): CheckedProblem {
  const { equationOf, lowered } = pairingOf(problem);
  if (!lowered) return problem;
  const { variables, unknowns, equations } = problem;
  const stressed = (condition: Condition): Condition => {
    const { residual, location } = condition;
    const [leaf, second] = leavesOf(residual);
    if (location.kind !== "side" || second || leaf?.kind !== "unknown" || !lowered.includes(leaf.index))
      return condition;
    const { variable } = location;
    const slope = (equation: number, k: number, order: number): Formula =>
      partial(
        equations[equationOf[equation]].residual,
        unknown(
          k,
          variables.map((_, v) => (v === variable ? order : 0)),
        ),
      );
    const p = leaf.index;
    const k = unknowns.findIndex((_, j) => !isConstant(slope(p, j, 1), 0) && !isConstant(slope(j, p, 1), 0));
    if (k < 0 || leaf.orders.some(Boolean)) return condition;
    const factor = divide(multiply(partial(residual, leaf), slope(k, k, 2)), multiply(slope(k, p, 1), slope(p, k, 1)));
    return { ...condition, residual: add(residual, multiply(factor, equations[equationOf[p]].residual)) };
  };
  return { ...problem, conditions: problem.conditions.map(stressed) };
}
