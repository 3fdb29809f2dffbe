import { chainFactor, type LineGrid, pieceOf } from "./grid";
import { differentiateSeries, integrateSeries, sumSeries } from "./legendre";

/** Legendre coefficients by Gauss quadrature, from values at the collocation points of one piece. */
function project(
  { rule }: LineGrid,
  values: ArrayLike<number>,
  from: number,
  out: Float64Array,
  at: number,
  count: number,
): void {
  const legendre = rule.atNodes(0, 0);
  for (let j = 0; j < count; j++) {
    let total = 0;
    for (let i = 0; i < rule.count; i++) total += rule.weights[i] * legendre[i * rule.count + j] * values[from + i];
    out[at + j] = (j + 0.5) * total;
  }
}

/** The state that takes these values of each unknown at the collocation points. */
export function interpolateLine(
  grid: LineGrid,
  values: readonly Float64Array[],
  scalars: readonly number[],
): Float64Array {
  const state = new Float64Array(grid.pieces * grid.width + scalars.length);
  for (let p = 0; p < grid.pieces; p++) {
    for (const [k, order] of grid.orders.entries()) {
      const at = p * grid.width + grid.starts[k];
      project(grid, values[k], p * grid.rule.count, state, at, grid.rule.count);
      for (let d = 0; d < order; d++) differentiateSeries(state, at + d, at + order + grid.rule.count);
    }
  }
  state.set(scalars, grid.pieces * grid.width);
  return state;
}

/** A state on another grid. It is exact where pieces are kept or split and their points are not reduced. */
export function transferLine(state: Float64Array, from: LineGrid, to: LineGrid): Float64Array {
  const scalars = state.subarray(from.pieces * from.width);
  const moved = new Float64Array(to.pieces * to.width + scalars.length);
  moved.set(scalars, to.pieces * to.width);
  const { count, nodes } = to.rule;
  const changed: number[] = [];
  for (let p = 0; p < to.pieces; p++) {
    const q = pieceOf(from.edges, to.edges[p]);
    if (from.edges[q] !== to.edges[p] || from.edges[q + 1] !== to.edges[p + 1]) {
      changed.push(p);
      continue;
    }
    for (let k = 0; k < to.orders.length; k++) {
      const length = to.orders[k] + Math.min(count, from.rule.count);
      for (let c = 0; c < length; c++)
        moved[p * to.width + to.starts[k] + c] = state[q * from.width + from.starts[k] + c];
    }
  }
  if (changed.length === 0) return moved;

  const series = state.slice();
  const values = new Float64Array(count);
  for (const [k, order] of to.orders.entries()) {
    for (let d = order; d >= 0; d--) {
      for (let q = 0; d < order && q < from.pieces; q++) {
        integrateSeries(series, q * from.width + from.starts[k] + d, q * from.width + from.starts[k + 1]);
      }
      for (const p of changed) {
        for (let i = 0, q = pieceOf(from.edges, to.edges[p]); i < count; i++) {
          const offset = to.halfWidths[p] * (1 + nodes[i]);
          while (q < from.pieces - 1 && from.edges[q + 1] - to.edges[p] < offset) q++;
          const s = (to.edges[p] - from.edges[q] + offset) / from.halfWidths[q] - 1;
          const value = sumSeries(series, q * from.width + from.starts[k] + d, q * from.width + from.starts[k + 1], s);
          values[i] = value * chainFactor(from.halfWidths[q] / to.halfWidths[p], d);
        }
        project(to, values, 0, moved, p * to.width + to.starts[k] + d, d === order ? count : 1);
      }
    }
  }
  return moved;
}
