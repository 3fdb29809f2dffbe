import { ordersIn, type PlacedCondition } from "@barycol/discretization";
import {
  add,
  call,
  constant,
  divide,
  type Formula,
  multiply,
  partial,
  sum,
  unknown,
  variable,
} from "@barycol/expression";
import type { Equation } from "@barycol/problem";
import type { Evolution } from "../evolution";

/** Stability needs a penalty above about half the square of the points; the exact solution meets the row at any. */
const PENALTY = 1e6;
/** No node but the one on a side lies within this share of the interval from it. */
const EDGE = 1e-9;

/** A condition on a side, as a rate that draws its one unknown towards it. */
interface Pull {
  readonly axis: number;
  readonly held: number;
  /** The equation of that unknown, solved for its time derivative. */
  readonly equation: Formula;
  readonly rate: Formula;
  /** 1 on the side, and 0 elsewhere. */
  readonly place: Formula;
}

function pullOf(
  { problem, time }: Evolution,
  equations: readonly Equation[],
  { location, residual }: PlacedCondition,
  points?: readonly number[],
): Pull | undefined {
  if (location.kind !== "side") return undefined;
  const axis = location.variable;
  const [held, other] = ordersIn(residual, axis, equations.length).flatMap((order, k) => (order >= 0 ? [k] : []));
  if (held === undefined || other !== undefined || problem.orders[held][axis] !== 1) return undefined;
  const derivative = (by?: number): Formula =>
    unknown(
      held,
      problem.variables.map((_, v) => Number(v === by)),
    );
  const equation = equations[held].residual;
  const mass = partial(equation, derivative(time));
  const { from, to } = problem.variables[axis];
  const [side, inwards] = location.end === 0 ? [from, 1 / (to - from)] : [to, -1 / (to - from)];
  const speed = divide(partial(equation, derivative(axis)), mass);
  const strength = multiply(constant(inwards * (points ? points[axis] ** 2 : PENALTY)), speed);
  const depth = multiply(constant(-inwards), add(variable(axis), constant(-side)));
  return {
    axis,
    held,
    equation: divide(equation, mass),
    rate: multiply(call("max", strength, constant(0)), divide(residual, partial(residual, derivative()))),
    place: call("heaviside", add(depth, constant(EDGE))),
  };
}

/**
 * Where a flow both enters and leaves through a side, the equation stays in its rows, and the condition is added as a
 * penalty in proportion to the inward speed (Funaro & Gottlieb 1988). The row is then continuous where the flow turns.
 * Given the `points` of each axis, the penalty is as mild as it may be there.
 */
export function onInflowOnly(
  evolution: Evolution,
  equations: readonly Equation[],
  points?: readonly number[],
): PlacedCondition[] {
  const { needs, boundary } = evolution;
  return boundary.map((condition) => {
    const { location } = condition;
    const varies =
      location.kind === "side" && needs.find((need) => need.variable === location.variable)?.sides[location.end].varies;
    const own = varies && pullOf(evolution, equations, condition, points);
    if (!own) return condition;
    // A corner's row belongs to the earlier axis, and the flow may enter it through the other side alone.
    const corners = boundary
      .map((other) => pullOf(evolution, equations, other, points))
      .flatMap((pull) => (pull?.held === own.held && pull.axis > own.axis ? [multiply(pull.place, pull.rate)] : []));
    return { ...condition, unknown: own.held, residual: sum([own.equation, own.rate, ...corners]) };
  });
}
