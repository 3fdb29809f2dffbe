import { bandIndex, createBanded, factorBanded } from "@barycol/linalg";
import { type Axis, type Grid, indicesOf } from "@barycol/tensor";
import { valueAt } from "../system/apply-linearization";
import type { Linearization, Term } from "../system/system";
import type { Preconditioner } from "./bordered";

/** The band and its factors hold at most so many numbers each, 100 MB. */
const BAND_ROOM = 1.2e7;

/** Points of an axis, with their weights in one derivative. */
type Stencil = readonly (readonly [point: number, weight: number])[];

/** A node with a neighbour on each side, or with two on one side at the end of a piece. */
function neighbours(axis: Axis, point: number, mayWrap: boolean): { points: number[]; offsets: number[] } {
  const { nodes, starts, count, periodic, pieces } = axis;
  const piece = starts.findIndex((start) => start > point) - 1;
  const wraps = periodic && pieces.length === 1 && pieces[0].interpolation.kind !== "barycentric";
  const middle = wraps ? point : Math.max(starts[piece] + 1, Math.min(starts[piece + 1] - 2, point));
  const around = [middle - 1, middle, middle + 1];
  return {
    points: around.map((j) => (wraps && !mayWrap && (j < 0 || j >= count) ? -1 : (j + count) % count)),
    offsets: around.map(
      (j) => nodes[(j + count) % count] + (axis.to - axis.from) * Math.floor(j / count) - nodes[point],
    ),
  };
}

/** By order: the value, the slope and the curvature of the parabola through three nodes. */
function stencilsAt(axis: Axis, point: number, mayWrap: boolean): { byOrder: Stencil[]; spacing: number } {
  const { points, offsets } = neighbours(axis, point, mayWrap);
  const weights = (order: number): Stencil =>
    points.flatMap((j, m) => {
      const [a, b] = [offsets[(m + 1) % 3], offsets[(m + 2) % 3]];
      return j < 0 ? [] : [[j, (order === 1 ? -a - b : 2) / ((offsets[m] - a) * (offsets[m] - b))] as const];
    });
  return { byOrder: [[[point, 1]], weights(1), weights(2)], spacing: (offsets[2] - offsets[0]) / 2 };
}

/** Calls `enter` for every entry of the difference operator, whose rows and columns are those of the system. */
function visitEntries(
  { system, forms }: Linearization,
  grid: Grid,
  slowest: number,
  weights: readonly number[],
  enter: (row: number, column: number, value: number) => void,
): void {
  const { blocks, space, conditionRows } = system;
  const { shape, axes } = grid;
  const tables = axes.map((axis, a) => Array.from(axis.nodes, (_, point) => stencilsAt(axis, point, a !== slowest)));
  const isTaken = new Set(conditionRows);
  const spread = (
    row: number,
    unknown: number,
    indices: readonly number[],
    orders: readonly number[],
    value: number,
    a = 0,
    position = 0,
  ): void => {
    if (a === shape.length) enter(row, unknown * space.size + position, value);
    else
      for (const [j, weight] of tables[a][indices[a]].byOrder[orders[a]])
        spread(row, unknown, indices, orders, value * weight, a + 1, position * shape[a] + j);
  };
  const ordersOf = (term: Term): number[] => space.variables.map((v) => term.orders[v]);
  blocks.forEach(({ sites, rows, takes, unknown }, b) => {
    const terms = forms[b].terms.filter(({ at }) => !at).map((term) => ({ term, orders: ordersOf(term) }));
    const place = takes && sites.crossing?.(takes.axis, { orders: [] });
    const node = place?.indexOf(Math.max(...place));
    const along = (a: number, order: number): Term | undefined =>
      terms.find(
        ({ term, orders }) =>
          term.unknown === unknown && term.power === 0 && orders.every((own, c) => own === (c === a ? order : 0)),
      )?.term;
    const flows = rows
      ? []
      : axes.map((_, a) => ({
          drift: along(a, 1),
          diffusion: along(a, 2),
          orders: axes.map((_, c) => (c === a ? 2 : 0)),
        }));
    for (let site = 0; site < sites.count && unknown >= 0; site++) {
      const row = rows ? rows[site] : unknown * space.size + site;
      if (rows ? row < 0 : isTaken.has(row)) continue;
      const indices = indicesOf(row % space.size, shape);
      if (takes) indices[takes.axis] = node ?? takes.point;
      for (const { term, orders } of terms)
        spread(row, term.unknown, indices, orders, weights[term.power] * valueAt(term.coefficient, site));
      // Centred slopes are blind to the shortest waves. Added diffusion turns them upwind where the drift dominates.
      flows.forEach(({ drift, diffusion, orders }, a) => {
        const lead = diffusion ? valueAt(diffusion.coefficient, site) : 0;
        const extra = drift ? (Math.abs(valueAt(drift.coefficient, site)) * tables[a][indices[a]].spacing) / 2 : 0;
        spread(row, unknown, indices, orders, Math.sign(lead) * Math.hypot(lead, extra) - lead);
      });
    }
  });
}

/**
 * Finite differences on the same nodes, factored as a band. They differ from collocation by a bounded factor whatever
 * the coefficients are (Orszag 1980). Undefined above the second order, or if the band would be too large.
 */
export function differencePreconditioner(
  linearization: Linearization,
  weights: readonly number[],
): Preconditioner | undefined {
  const { space, unknowns, size, scalars } = linearization.system;
  const { grid } = space;
  const isLowOrder = linearization.forms.every(({ terms }) =>
    terms.every(({ orders }) => space.variables.every((v) => orders[v] <= 2)),
  );
  if (
    !grid ||
    !isLowOrder ||
    grid.axes.some(({ pieces }) => pieces.some(({ interpolation }) => interpolation.nodes.length < 3))
  )
    return undefined;
  // The longest direction runs slowest, which narrows the band, unless it wraps round.
  const rank = (a: number): number => (grid.axes[a].periodic ? 0 : grid.shape[a]);
  const order = [...grid.shape.keys()].sort((a, b) => rank(b) - rank(a));
  const count = size - scalars;
  if ((3 * count * count) / grid.shape[order[0]] > BAND_ROOM) return undefined;
  const renumbered = Int32Array.from({ length: count }, (_, i) => {
    const indices = indicesOf(i % space.size, grid.shape);
    return (
      order.reduce((position, a) => position * grid.shape[a] + indices[a], 0) * unknowns + Math.floor(i / space.size)
    );
  });
  const entries: number[] = [];
  const scales = new Float64Array(count);
  let [lower, upper] = [0, 0];
  visitEntries(linearization, grid, order[0], weights, (row, column, value) => {
    if (value === 0) return;
    entries.push(row, column, value);
    scales[row] = Math.max(scales[row], Math.abs(value));
    lower = Math.max(lower, renumbered[row] - renumbered[column]);
    upper = Math.max(upper, renumbered[column] - renumbered[row]);
  });
  if (count * (2 * lower + upper) > 2 * BAND_ROOM) return undefined;
  const band = createBanded(count, lower, upper);
  for (let e = 0; e < entries.length; e += 3)
    band.data[bandIndex(band, renumbered[entries[e]], renumbered[entries[e + 1]])] +=
      entries[e + 2] / scales[entries[e]];
  const lu = factorBanded(band);
  if (lu.singular) return undefined;
  const buffer = new Float64Array(count);
  const solve = (rightSide: Float64Array): Float64Array => {
    for (let i = 0; i < count; i++) buffer[renumbered[i]] = rightSide[i] / scales[i];
    lu.solve(buffer, buffer);
    return rightSide.map((value, i) => (i < count ? buffer[renumbered[i]] : value));
  };
  return ({ re, im }) => ({ re: solve(re), im: im && solve(im) });
}
