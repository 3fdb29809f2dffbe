import { heaviestAssignment, ordersIn, type PlacedCondition, type Statement } from "@barycol/discretization";
import {
  add,
  call,
  constant,
  divide,
  type Formula,
  leavesOf,
  multiply,
  partial,
  unknown,
  variablesOf,
} from "@barycol/expression";
import type { Equation } from "@barycol/problem";
import type { Evolution } from "../evolution";

/** What is discretised in space, with the equations in the order of the unknowns whose rows they take. */
export interface SpaceStatement extends Statement {
  readonly equations: readonly Equation[];
}

/**
 * A condition takes the row of its unknown's equation. In a first-order system that is the equation which advances the
 * unknown; otherwise it is the one with its highest derivative in space.
 */
function pairedEquations({ problem, time }: Evolution): Equation[] {
  const { equations, orders } = problem;
  if (equations.length === 1) return [...equations];
  const inTime = orders.every((row) => row.every((order, v) => v === time || order <= 1)) ? 1.01 : 0.1;
  const weights = equations.map(({ residual }, e) => {
    const row = equations.map(() => -100);
    for (const leaf of leavesOf(residual)) {
      if (leaf.kind !== "unknown") continue;
      const weight = leaf.orders.reduce(
        (sum, order, v) => sum + (v === time ? inTime : 1) * order,
        leaf.index === e ? 1e-3 : 0,
      );
      row[leaf.index] = Math.max(row[leaf.index], weight);
    }
    return row;
  });
  return heaviestAssignment(weights).map((e) => equations[e]);
}

/** Stability needs a penalty above about half the square of the points; the exact solution meets the row at any. */
const PENALTY = 1e6;

/**
 * Where a flow both enters and leaves through a side, the equation stays in its rows, and the condition is added as a
 * penalty in proportion to the inward speed (Funaro & Gottlieb 1988). The row is then continuous where the flow turns.
 */
function onInflowOnly(
  evolution: Evolution,
  equations: readonly Equation[],
  condition: PlacedCondition,
): PlacedCondition {
  const { problem, time, needs } = evolution;
  const { location, residual } = condition;
  if (
    location.kind !== "side" ||
    !needs.find(({ variable }) => variable === location.variable)?.sides[location.end].varies
  )
    return condition;
  const held = ordersIn(residual, location.variable, equations.length).flatMap((order, k) => (order >= 0 ? [k] : []));
  if (held.length !== 1 || problem.orders[held[0]][location.variable] !== 1) return condition;
  const equation = equations[held[0]].residual;
  const slope = (variable: number): Formula =>
    partial(
      equation,
      unknown(
        held[0],
        problem.variables.map((_, v) => Number(v === variable)),
      ),
    );
  const value = unknown(
    held[0],
    problem.variables.map(() => 0),
  );
  const { from, to } = problem.variables[location.variable];
  const inward = multiply(
    constant((location.end === 0 ? PENALTY : -PENALTY) / (to - from)),
    divide(slope(location.variable), slope(time)),
  );
  const pull = multiply(call("max", inward, constant(0)), divide(residual, partial(residual, value)));
  return { ...condition, unknown: held[0], residual: add(divide(equation, slope(time)), pull) };
}

/** Collocation is stable when an equation gives up its rows evenly at both ends, wherever its conditions stand. */
function balanced(conditions: readonly PlacedCondition[]): PlacedCondition[] {
  return conditions.map((condition) => {
    const { location } = condition;
    if (location.kind !== "side") return condition;
    const onAxis = conditions.filter(
      (other) => other.location.kind === "side" && other.location.variable === location.variable,
    );
    const here = onAxis.filter((other) => other.location.kind === "side" && other.location.end === location.end);
    return here.indexOf(condition) < onAxis.length / 2
      ? condition
      : { ...condition, rowEnd: location.end === 0 ? 1 : 0 };
  });
}

export function spaceStatement(evolution: Evolution): SpaceStatement {
  // A flux joins pieces only where a coefficient may jump. Elsewhere the derivative is the better join: it never degenerates.
  const equations = pairedEquations(evolution).map((equation) => ({
    ...equation,
    fluxes: equation.fluxes.map((flux, v) =>
      flux && evolution.problem.variables[v].breakpoints.length > 0 && variablesOf(flux).includes(v) ? flux : undefined,
    ),
  }));
  const conditions = evolution.boundary.map((condition) => onInflowOnly(evolution, equations, condition));
  return {
    equations,
    conditions: equations.length === 1 ? balanced(conditions) : conditions,
    orders: evolution.problem.orders,
  };
}

/** Whether continuity is a stable way to join pieces of this variable. Waves of odd order would need upwinding. */
export function isJoinable({ problem, needs }: Evolution, { equations }: SpaceStatement, variable: number): boolean {
  const own = equations.map(({ residual }, k) => Math.max(0, ordersIn(residual, variable, equations.length)[k]));
  if (own.some((order, k) => order < problem.orders[k][variable] && problem.orders[k][variable] > 0)) return false;
  const sides = needs.find((need) => need.variable === variable)?.sides;
  const isOneWay =
    equations.length === 1 &&
    sides !== undefined &&
    sides[0].least + sides[1].least === own[0] &&
    !sides.some(({ varies }) => varies);
  return isOneWay || own.every((order) => order % 2 === 0);
}
