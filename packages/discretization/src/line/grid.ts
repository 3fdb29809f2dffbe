import { integrateSeries } from "./legendre";
import type { BasisTable, PieceRule } from "./rule";

/** Pieces of an interval. A state holds, piece after piece, the numbers of each unknown; then come the scalars. */
export interface LineGrid {
  readonly edges: readonly number[];
  readonly pieces: number;
  readonly rule: PieceRule;
  readonly orders: readonly number[];
  /** Where each unknown starts within a piece, and last where the piece ends. */
  readonly starts: readonly number[];
  /** The numbers in one piece. */
  readonly width: number;
  readonly halfWidths: readonly number[];
  /** The collocation points of all pieces. */
  readonly points: Float64Array;
}

/** The point at s of a piece, measured from the nearer end so that it keeps its digits there. */
export function pointOf(edges: readonly number[], piece: number, s: number): number {
  const half = (edges[piece + 1] - edges[piece]) / 2;
  return s < 0 ? edges[piece] + half * (1 + s) : edges[piece + 1] - half * (1 - s);
}

/** The piece that holds x; at an edge, the one to its right. */
export function pieceOf(edges: readonly number[], x: number): number {
  let low = 0;
  for (let high = edges.length - 2; low < high; ) {
    const middle = (low + high + 1) >> 1;
    if (edges[middle] <= x) low = middle;
    else high = middle - 1;
  }
  return low;
}

export function createLineGrid(edges: readonly number[], rule: PieceRule, orders: readonly number[]): LineGrid {
  const pieces = edges.length - 1;
  const starts = [0];
  for (const order of orders) starts.push(starts[starts.length - 1] + order + rule.count);
  const points = new Float64Array(pieces * rule.count);
  const halfWidths: number[] = [];
  for (let p = 0; p < pieces; p++) {
    halfWidths.push((edges[p + 1] - edges[p]) / 2);
    for (let j = 0; j < rule.count; j++) points[p * rule.count + j] = pointOf(edges, p, rule.nodes[j]);
  }
  return { edges, pieces, rule, orders, starts, width: starts[orders.length], halfWidths, points };
}

/** h⁻ᵈ, which turns a derivative in s into one in x. */
export function chainFactor(halfWidth: number, derivative: number): number {
  let factor = 1;
  for (let d = 0; d < derivative; d++) factor /= halfWidth;
  return factor;
}

/** A derivative of one unknown at the table's points in every piece: by default, the collocation points. */
export function sampleLine(
  grid: LineGrid,
  state: Float64Array,
  unknown: number,
  derivative: number,
  table: BasisTable = grid.rule.atNodes,
): Float64Array {
  const matrix = table(grid.orders[unknown], derivative);
  const size = grid.orders[unknown] + grid.rule.count;
  const count = matrix.length / size;
  const values = new Float64Array(grid.pieces * count);
  for (let p = 0; p < grid.pieces; p++) {
    const at = p * grid.width + grid.starts[unknown];
    const factor = chainFactor(grid.halfWidths[p], derivative);
    // Each sum is one chain of additions, smallest terms first, so four go together. The last row makes up the number.
    for (let i = 0; i < count; i += 4) {
      const k = Math.min(i + 1, count - 1);
      const l = Math.min(i + 2, count - 1);
      const m = Math.min(i + 3, count - 1);
      let first = 0;
      let second = 0;
      let third = 0;
      let fourth = 0;
      for (let j = size - 1; j >= 0; j--) {
        const number = state[at + j];
        first += matrix[i * size + j] * number;
        second += matrix[k * size + j] * number;
        third += matrix[l * size + j] * number;
        fourth += matrix[m * size + j] * number;
      }
      values[p * count + i] = factor * first;
      values[p * count + k] = factor * second;
      values[p * count + l] = factor * third;
      values[p * count + m] = factor * fourth;
    }
  }
  return values;
}

/** A copy of the state in which each unknown's numbers are the Legendre coefficients of the unknown itself. */
export function seriesOf(grid: LineGrid, state: Float64Array): Float64Array {
  const series = state.slice();
  for (let p = 0, base = 0; p < grid.pieces; p++, base += grid.width) {
    for (let k = 0; k < grid.orders.length; k++) {
      for (let d = grid.orders[k] - 1; d >= 0; d--)
        integrateSeries(series, base + grid.starts[k] + d, base + grid.starts[k + 1]);
    }
  }
  return series;
}

/** For each unknown Σ |coefficient| on its largest piece, which bounds its magnitude; then the scalars' magnitudes. */
export function boundsOf(grid: LineGrid, state: Float64Array): number[] {
  const series = seriesOf(grid, state);
  const bounds = grid.orders.map(() => 0);
  let i = 0;
  for (let p = 0; p < grid.pieces; p++) {
    for (let k = 0; k < grid.orders.length; k++) {
      let total = 0;
      for (const end = p * grid.width + grid.starts[k + 1]; i < end; i++) total += Math.abs(series[i]);
      bounds[k] = Math.max(bounds[k], total);
    }
  }
  for (; i < state.length; i++) bounds.push(Math.abs(state[i]));
  return bounds;
}
