import {
  call,
  constant,
  divide,
  type Formula,
  holdsUnknown,
  isConstant,
  multiply,
  negate,
  partial,
  power,
  substitute,
  subtract,
  sum,
  takeAt,
  unknown,
  variable,
} from "@barycol/expression";
import type { Condition } from "@barycol/problem";
import type { Evolution } from "../evolution";

/** A derivative of unknown k in one variable. */
const derivative = ({ problem }: Evolution, k: number, along: number, order: number): Formula =>
  unknown(
    k,
    problem.variables.map((_, v) => (v === along ? order : 0)),
  );

/** How the highest time derivative of unknown k answers to a leaf. Undefined if k has no time derivative. */
function responseOf(evolution: Evolution, k: number, leaf: Formula): Formula | undefined {
  const { problem, time, orders } = evolution;
  for (const { residual } of orders[k] > 0 ? problem.equations : []) {
    const lead = partial(residual, derivative(evolution, k, time, orders[k]));
    if (!isConstant(lead, 0)) return negate(divide(partial(residual, leaf), lead));
  }
  return undefined;
}

/** The response of unknown k to a time derivative of unknown j, by the terms that hold no derivative in space. */
export const localRate = (evolution: Evolution, k: number, j: number, order: number): Formula | undefined =>
  responseOf(evolution, k, derivative(evolution, j, evolution.time, order));

/** The equations as they act on a state that is even in space, with each kernel at its value on the diagonal. */
export function evenedOut(evolution: Evolution): Evolution | undefined {
  const { problem } = evolution;
  let isLocal = true;
  const evened = (f: Formula): Formula =>
    substitute(f, (node) => {
      if (node.kind === "unknown" && node.at) {
        isLocal = false;
        return unknown(node.index, node.orders);
      }
      if (node.kind !== "integral" || !holdsUnknown(node)) return undefined;
      const point: Formula[] = [];
      point[node.variable] = variable(0);
      return multiply(subtract(node.to, node.from), takeAt(evened(node.integrand), point));
    });
  const equations = problem.equations.map((equation) => ({ ...equation, residual: evened(equation.residual) }));
  return isLocal ? undefined : { ...evolution, problem: { ...problem, equations } };
}

/** A flux uₙ = κ u into a layer of diffusivity D feeds a mode that grows no faster than about D κ (κ + 2 / length). */
function fluxRate(evolution: Evolution, { residual, location }: Condition, k: number): Formula | undefined {
  const { problem, orders } = evolution;
  const across = location.kind === "side" ? location.variable : 0;
  // An edge is read where its normal points along the first variable.
  const condition = substitute(residual, (node) =>
    node.kind === "scalar" ? constant(Number(node.name === "normal:0")) : undefined,
  );
  const inward = location.kind === "side" && location.end === 0 ? 1 : -1;
  const slope = multiply(constant(inward), partial(condition, derivative(evolution, k, across, 1)));
  const diffusivity = responseOf(evolution, k, derivative(evolution, k, across, 2));
  if (isConstant(slope, 0) || !diffusivity) return undefined;
  const gains = orders.map((_, j) => divide(partial(condition, derivative(evolution, j, across, 0)), slope));
  const gain = call("max", constant(0), sum(gains.map((each, j) => (j === k ? each : call("abs", each)))));
  const { from, to } = problem.variables[across];
  const rate = multiply(call("abs", diffusivity), multiply(gain, sum([gain, constant(2 / (to - from))])));
  return power(rate, constant(1 / orders[k]));
}

/** The rates of growth that the conditions can drive: by a flux that rises with the value, or by a side's own dynamics. */
export function wallRates(evolution: Evolution): Formula[] {
  const { boundary, orders, time } = evolution;
  return boundary
    .flatMap((condition) =>
      orders.flatMap((_, k) => {
        const [value, rate] = [0, 1].map((order) => partial(condition.residual, derivative(evolution, k, time, order)));
        return isConstant(rate, 0) ? (fluxRate(evolution, condition, k) ?? []) : negate(divide(value, rate));
      }),
    )
    .filter((rate) => !isConstant(rate, 0));
}
