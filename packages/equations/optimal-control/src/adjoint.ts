import { BarycolError } from "@barycol/errors";
import {
  add,
  constant,
  dependsOn,
  differentiate,
  type Formula,
  isConstant,
  leavesOf,
  multiply,
  negate,
  partial,
  subtract,
  sum,
  takeAt,
  unknown,
} from "@barycol/expression";
import type { CheckedProblem, Condition } from "@barycol/problem";

/**
 * With the state equation R(v, u) = 0, the Lagrangian is the cost plus ∫ p R. These are the parts of its variation that
 * come from R. The unknowns are the state, the control and the adjoint, in this order.
 */
export const NAMES = ["v", "u", "p"];
const [STATE, CONTROL, ADJOINT] = [0, 1, 2];

export function unsupported(cause: string): never {
  throw new BarycolError("UNSUPPORTED", `${cause} Type the state and adjoint equations as an ordinary system instead.`);
}

/** An unknown, differentiated once in each of the listed variables. */
function derivative({ variables }: CheckedProblem, index: number, ...along: number[]): Formula {
  return unknown(
    index,
    variables.map((_, k) => along.filter((each) => each === k).length),
  );
}

/** -p ∂R/∂u, which equals weight × u at the optimum. */
export function controlTerm(problem: CheckedProblem): Formula {
  const { residual } = problem.equations[0];
  const slope = partial(residual, derivative(problem, CONTROL));
  const holdsControl = (node: Formula): boolean => node.kind === "unknown" && node.index === CONTROL;
  if (isConstant(slope, 0)) {
    throw new BarycolError("INVALID_PROBLEM", 'The state equation must hold the control u, as in "-lap(v) = f + u".');
  }
  if (dependsOn(slope, holdsControl) || problem.orders[CONTROL].some((order) => order > 0)) {
    unsupported("The control u must enter the state equation linearly, and without derivatives.");
  }
  return multiply(negate(slope), derivative(problem, ADJOINT));
}

/** Σ (-D)^α (p ∂R/∂v_α): the linearised operator, integrated by parts. */
export function adjointOperator(problem: CheckedProblem): Formula {
  const { residual } = problem.equations[0];
  const terms = leavesOf(residual).flatMap((leaf) => {
    if (leaf.kind !== "unknown") return unsupported("The state equation may hold no scalars or memory terms.");
    if (leaf.index !== STATE) return [];
    let term = multiply(partial(residual, leaf), derivative(problem, ADJOINT));
    for (const [variable, order] of leaf.orders.entries()) {
      for (let n = 0; n < order; n++) term = negate(differentiate(term, variable));
    }
    return [term];
  });
  return sum(terms);
}

/**
 * Integrating by parts leaves p a δv_k + (p b - (p a)_k) δv on a side across variable k, where a and b are the factors of
 * v_kk and v_k. It must vanish for every δv that the state's condition B(v, v_k) = 0 allows. On the edge of a region
 * it is p = 0, for which this gives undefined.
 */
export function adjointCondition(
  problem: CheckedProblem,
  { residual: condition, location }: Condition,
): Formula | undefined {
  const leaves = leavesOf(condition);
  const isPlain = leaves.every(
    (leaf) => leaf.kind === "unknown" && leaf.index === STATE && leaf.orders.every((order) => order === 0),
  );
  if (isPlain && location.kind === "edge") return undefined;
  if (location.kind !== "side")
    return unsupported("On a curved region or across both ends, only values of v can be given.");

  const { variable: k, end } = location;
  const { from, to } = problem.variables[k];
  const side = problem.variables.map((_, j) => (j === k ? constant(end === 0 ? from : to) : undefined));
  if (isPlain) return takeAt(derivative(problem, ADJOINT), side);

  const { residual } = problem.equations[0];
  const [v, slope, p] = [derivative(problem, STATE), derivative(problem, STATE, k), derivative(problem, ADJOINT)];
  const isAcross = (leaf: Formula): boolean =>
    leaf.kind === "unknown" && leaf.index === STATE && leaf.orders.every((order, j) => order <= Number(j === k));
  const isMixed = problem.variables.some(
    (_, j) => j !== k && !isConstant(partial(residual, derivative(problem, STATE, j, k)), 0),
  );
  if (isMixed || !leaves.every(isAcross))
    unsupported("A condition on a slope needs the normal derivative of v, and no mixed term in the equation.");

  const pa = multiply(partial(residual, derivative(problem, STATE, k, k)), p);
  const pb = multiply(partial(residual, slope), p);
  const term = add(
    multiply(partial(condition, slope), subtract(pb, differentiate(pa, k))),
    negate(multiply(partial(condition, v), pa)),
  );
  return takeAt(term, side);
}
