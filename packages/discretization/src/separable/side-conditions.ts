import { axpy } from "@barycol/linalg";
import {
  type AxisCondition,
  createInterior,
  type Elimination,
  eliminate,
  type Grid,
  type Interior,
} from "@barycol/tensor";
import type { Values } from "../space/space";
import { valueAt } from "../system/apply-linearization";
import type { Linearization } from "../system/system";
import { constantFit, isDefinite, quotient } from "./profiles";

/** One unknown's conditions, each replaced by the nearest that is the same all along its side. */
export interface SideConditions {
  readonly eliminations: readonly Elimination[];
  readonly interior: Interior;
  /** The rows that were divided by a coefficient which varies along the side, counted within the unknown. */
  readonly divided: readonly { readonly rows: Int32Array; readonly divisor: Float64Array }[];
  readonly exact: boolean;
}

function sameElimination(a: Elimination, b: Elimination): boolean {
  const [first, second] = [a.extension.data, b.extension.data];
  return (
    a.taken.join() === b.taken.join() &&
    first.every((entry, p) => Math.abs(entry - second[p]) <= 1e-13 * (1 + Math.abs(entry)))
  );
}

/** Whether the same functions meet both sets of conditions with zero data. */
export function sameConditions(a: SideConditions, b: SideConditions): boolean {
  return a.eliminations.every((elimination, axis) => sameElimination(elimination, b.eliminations[axis]));
}

/** Undefined if an axis has no inner points. Conditions that do not determine their own values count as Dirichlet's. */
export function sideConditions(
  { system, forms }: Linearization,
  grid: Grid,
  unknown: number,
): SideConditions | undefined {
  const { blocks, space } = system;
  const conditions = grid.axes.map(() => new Map<number, AxisCondition & { divisor?: Values }>());
  const divided: SideConditions["divided"][number][] = [];
  let exact = true;
  blocks.forEach(({ takes, rows, sites, unknown: owner }, b) => {
    if (owner !== unknown || !takes || !rows) return;
    const { axis, point } = takes;
    const condition = conditions[axis].get(point) ?? { point, weights: new Float64Array(grid.shape[axis]) };
    conditions[axis].set(point, condition);
    const { terms, scalars, integrals } = forms[b];
    const crossing = terms.flatMap((term) => {
      const weights = term.unknown === unknown && term.power === 0 ? sites.crossing?.(axis, term) : undefined;
      return weights ? [{ weights, coefficient: term.coefficient, order: term.orders[space.variables[axis]] }] : [];
    });
    exact &&= crossing.length === terms.length && scalars.length + integrals.length === 0;
    const lead = crossing.sort((p, q) => q.order - p.order)[0]?.coefficient;
    if (condition.divisor === undefined) {
      condition.divisor = typeof lead === "object" && isDefinite(lead) ? lead : 1;
      if (typeof condition.divisor === "object")
        divided.push({ rows: rows.map((row) => row - unknown * space.size), divisor: condition.divisor });
    }
    for (const { weights, coefficient } of crossing) {
      const scaled = quotient(coefficient, condition.divisor);
      const owned = typeof scaled === "number" ? scaled : scaled.filter((_, site) => rows[site] >= 0);
      const fit = constantFit(owned);
      exact &&= fit.exact;
      axpy(Number.isFinite(fit.value) ? fit.value : valueAt(owned, 0), weights, condition.weights);
    }
  });
  const eliminations: Elimination[] = [];
  for (const [axis, count] of grid.shape.entries()) {
    const own = [...conditions[axis].values()];
    let elimination = eliminate(count, own);
    exact &&= elimination !== undefined;
    elimination ??= eliminate(
      count,
      own.map(({ point, weights }) => ({ point, weights: weights.map((_, j) => Number(j === point)) })),
    );
    if (!elimination) return undefined;
    eliminations.push(elimination);
  }
  return { eliminations, interior: createInterior(eliminations), divided, exact };
}
