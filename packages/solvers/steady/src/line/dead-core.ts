import {
  call,
  constant,
  type Formula,
  isConstant,
  multiply,
  power,
  substitute,
  type Unknown,
} from "@barycol/expression";
import { normMax } from "@barycol/linalg";
import type { CheckedProblem } from "@barycol/problem";
import type { Result } from "@barycol/solution";

/** A result with a larger estimate does not show whether the unknown stays above zero. */
const ROUGHEST = 1e-3;

/** The unknown itself, if that is the formula, perhaps cut off below zero. */
function unknownIn(base: Formula): Unknown | undefined {
  if (base.kind === "unknown") return base.orders[0] === 0 && !base.at ? base : undefined;
  if (base.kind !== "operation" || base.name !== "max") return undefined;
  const others = base.operands.filter((operand) => !isConstant(operand, 0));
  return others.length === 1 ? unknownIn(others[0]) : undefined;
}

/**
 * An unknown under a root may be zero on a whole stretch, as in u″ = k √u, and no iteration stays on one side of that.
 * So its roots are continued below zero as odd functions. The result stands if it is negative only within its error.
 */
export function solveWithOddRoots(
  problem: CheckedProblem,
  solve: (problem: CheckedProblem) => Result | undefined,
): Result | undefined {
  const rooted = new Set<number>();
  const continued = (node: Formula): Formula | undefined => {
    if (node.kind !== "operation" || (node.name !== "sqrt" && node.name !== "^")) return undefined;
    const [base, exponent = constant(0.5)] = node.operands;
    const own = unknownIn(base);
    if (!own || exponent.kind !== "constant" || exponent.value < 0 || Number.isInteger(exponent.value))
      return undefined;
    rooted.add(own.index);
    return multiply(call("sign", own), power(call("abs", own), exponent));
  };
  const equations = problem.equations.map((equation) => ({
    ...equation,
    residual: substitute(equation.residual, continued),
  }));
  const result = rooted.size > 0 ? solve({ ...problem, equations }) : undefined;
  const estimate = result?.errorEstimate ?? 1;
  if (!result || estimate > ROUGHEST) return undefined;
  const { values } = result.field.patches[0];
  const isPositive = (k: number): boolean => {
    const least = -2 * estimate * normMax(values[k]);
    return values[k].every((value) => value >= least);
  };
  return [...rooted].every(isPositive) ? result : undefined;
}
