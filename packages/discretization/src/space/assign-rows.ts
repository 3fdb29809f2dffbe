import { dependsOn, type Formula, variablesOf, visit } from "@barycol/expression";
import type { Layout, PlacedCondition } from "./space";

/** A condition with the unknown and the end of an axis whose rows it takes. */
export interface Assignment {
  readonly condition: PlacedCondition;
  readonly unknown: number;
  readonly end: 0 | 1;
}

/** The highest derivative of each unknown in one variable, or −1 for an unknown that is absent. */
export function ordersIn(formula: Formula, variable: number, unknowns: number): number[] {
  const orders = new Array<number>(unknowns).fill(-1);
  visit(formula, (node) => {
    if (node.kind === "unknown") orders[node.index] = Math.max(orders[node.index], node.orders[variable] ?? 0);
  });
  return orders;
}

/** The variables, among those given, along which a condition does not vary: one for a side, all for a single number. */
export function fixedVariables({ residual, location }: PlacedCondition, variables: readonly number[]): number[] {
  if (location.kind === "side") return [location.variable];
  const written = variablesOf(residual);
  return variables.filter(
    (v) => !written.includes(v) && !dependsOn(residual, (node) => node.kind === "unknown" && !node.at?.[v]),
  );
}

/** For each unknown, how many conditions in one variable the equation in its rows has room for. */
export function roomIn({ equations }: Layout, variable: number): number[] {
  return equations.map(({ residual }, k) => Math.max(0, ordersIn(residual, variable, equations.length)[k]));
}

/**
 * Gives each condition of one axis to an unknown, lowest derivative first. A condition goes to an unknown that it holds
 * if that has room, and otherwise to another, as the second condition on a stream function goes to the vorticity.
 */
export function assignRows(conditions: readonly PlacedCondition[], variable: number, layout: Layout): Assignment[] {
  const room = roomIn(layout, variable);
  const loads = room.map(() => [0, 0]);
  const spare = (k: number): number => room[k] - loads[k][0] - loads[k][1];
  const waiting = conditions
    .map((condition) => ({ condition, orders: ordersIn(condition.residual, variable, room.length) }))
    .map((entry) => ({
      ...entry,
      held: entry.orders.filter((order) => order >= 0).length,
      top: Math.max(...entry.orders),
    }))
    .sort(
      (a, b) =>
        Number(b.condition.location.kind === "side") - Number(a.condition.location.kind === "side") ||
        a.held - b.held ||
        a.top - b.top,
    );
  const rules: ((k: number, end: number, order: number) => boolean)[] = [
    (k, end, order) => order >= 0 && spare(k) > 0 && 2 * loads[k][end] < room[k],
    (k, _, order) => order >= 0 && spare(k) > 0,
    (k, end) => spare(k) > 0 && 2 * loads[k][end] < room[k],
    (k) => spare(k) > 0,
    (k, end) => loads[k][end] === 0 && layout.orders[k][variable] > 0,
    () => true,
  ];
  const assigned = new Map<(typeof waiting)[number], Assignment>();
  for (const rule of rules) {
    for (const entry of waiting) {
      const { condition, orders } = entry;
      if (assigned.has(entry)) continue;
      const { location, rowEnd } = condition;
      const endOf = (k: number): 0 | 1 =>
        rowEnd ?? (location.kind === "side" ? location.end : loads[k][1] < loads[k][0] ? 1 : 0);
      const candidates = [...room.keys()]
        .filter((k) => rule(k, endOf(k), orders[k]))
        .sort((a, b) => orders[b] - orders[a]);
      const unknown: number | undefined = condition.unknown ?? candidates[0];
      if (unknown === undefined) continue;
      const end = endOf(unknown);
      loads[unknown][end]++;
      assigned.set(entry, { condition, unknown, end });
    }
  }
  return waiting.flatMap((entry) => assigned.get(entry) ?? []);
}
