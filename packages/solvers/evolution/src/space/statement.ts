import { heaviestAssignment, ordersIn, type PlacedCondition, type Statement } from "@barycol/discretization";
import { leavesOf, variablesOf } from "@barycol/expression";
import type { Equation } from "@barycol/problem";
import type { Evolution } from "../evolution";
import { onInflowOnly } from "./inflow-penalty";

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

/** Given the `points` of each axis, penalties are as mild as they may be there. */
export function spaceStatement(evolution: Evolution, points?: readonly number[]): SpaceStatement {
  // A flux joins pieces only where a coefficient may jump. Elsewhere the derivative is the better join: it never degenerates.
  const equations = pairedEquations(evolution).map((equation) => ({
    ...equation,
    fluxes: equation.fluxes.map((flux, v) =>
      flux && evolution.problem.variables[v].breakpoints.length > 0 && variablesOf(flux).includes(v) ? flux : undefined,
    ),
  }));
  const conditions = onInflowOnly(evolution, equations, points);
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
