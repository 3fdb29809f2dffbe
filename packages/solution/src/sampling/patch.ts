import { applyAlong, barycentricBatch, createMatrix } from "@barycol/linalg";
import type { Patch, Piece } from "../field";
import { axisRow, offsetsOf, pieceAt, type Row } from "./piece-row";
import { sizeOf } from "./sampler";

function shapeOf(patch: Patch): number[] {
  return patch.axes.map(({ pieces }) => offsetsOf(pieces)[pieces.length]);
}

function total(orders: readonly number[]): number {
  return orders.reduce((sum, order) => sum + order, 0);
}

/** The highest stored derivative on the way to the wanted one, and the orders that remain to be taken. */
function sourceOf(patch: Patch, unknown: number, orders: readonly number[]): { values: Float64Array; rest: number[] } {
  let best = { values: patch.values[unknown], rest: [...orders] };
  for (const stored of patch.derivatives ?? []) {
    if (stored.unknown !== unknown) continue;
    const rest = orders.map((order, variable) => order - stored.orders[variable]);
    if (Math.min(...rest) >= 0 && total(rest) < total(best.rest)) best = { values: stored.values, rest };
  }
  return best;
}

/** A derivative at one point, given by variable. */
export function patchAt(patch: Patch, unknown: number, orders: readonly number[], point: readonly number[]): number {
  const { values, rest } = sourceOf(patch, unknown, orders);
  const shape = shapeOf(patch);
  const rows = patch.axes.map(({ variable, pieces }) => axisRow(pieces, point[variable], rest[variable]));
  const contract = (axis: number, outer: number): number => {
    const { start, factors } = rows[axis];
    const first = outer * shape[axis] + start;
    const isLast = axis === rows.length - 1;
    let sum = 0;
    for (let j = 0; j < factors.length; j++) {
      if (factors[j] !== 0) sum += factors[j] * (isLast ? values[first + j] : contract(axis + 1, first + j));
    }
    return sum;
  };
  return contract(0, 0);
}

/** Rows that span their whole axis make a dense product; short ones are applied one by one. */
function applyRows(rows: readonly Row[], values: Float64Array, shape: number[], axis: number): Float64Array {
  const length = shape[axis];
  const inner = sizeOf(shape.slice(axis + 1));
  const outer = sizeOf(shape.slice(0, axis));
  if (inner * outer > 1 && rows.length > 1 && rows.every(({ factors }) => factors.length === length)) {
    const matrix = createMatrix(rows.length, length);
    for (const [i, { factors }] of rows.entries()) matrix.data.set(factors, i * length);
    return applyAlong(matrix, values, shape, axis);
  }
  const out = new Float64Array(outer * rows.length * inner);
  for (let o = 0, target = 0; o < outer; o++) {
    for (const { start, factors } of rows) {
      for (let j = 0; j < factors.length; j++) {
        const factor = factors[j];
        const source = (o * length + start + j) * inner;
        if (factor !== 0) for (let k = 0; k < inner; k++) out[target + k] += factor * values[source + k];
      }
      target += inner;
    }
  }
  return out;
}

/** Points that are sorted by piece at a time: enough to fill the kernel, and few enough to stay in cache. */
const SORTED = 2 ** 14;

/** Values along a patch of one axis, without storing a row for each point. The points of each piece go together. */
function alongLine(pieces: readonly Piece[], values: Float64Array, line: Float64Array, order: number): Float64Array {
  const offsets = offsetsOf(pieces);
  const out = new Float64Array(line.length);
  const size = Math.min(line.length, SORTED);
  const [earlier, gathered] = [new Int32Array(size), new Float64Array(size)];
  // The points of a piece form a chain: `latest` holds the last of them, and `earlier` the one before each.
  const latest = new Int32Array(pieces.length);
  for (let first = 0; first < line.length; first += size) {
    latest.fill(-1);
    for (let i = 0, k = 0; i < size && first + i < line.length; i++) {
      const x = line[first + i];
      if (!(x > pieces[k].from && x <= pieces[k].to)) k = pieceAt(pieces, x);
      earlier[i] = latest[k];
      latest[k] = i;
    }
    for (let k = 0; k < pieces.length; k++) {
      const piece = pieces[k];
      let count = 0;
      for (let i = latest[k]; i >= 0; i = earlier[i]) gathered[count++] = line[first + i];
      if (count === 0) continue;
      const points = gathered.subarray(0, count);
      if (piece.kind === "barycentric" && !piece.power && order === 0)
        barycentricBatch(piece.nodes, piece.weights, values.subarray(offsets[k], offsets[k + 1]), points, points);
      else points.set(points.map((x) => applyRows([axisRow(pieces, x, order)], values, [values.length], 0)[0]));
      for (let i = latest[k], j = 0; i >= 0; i = earlier[i]) out[first + i] = gathered[j++];
    }
  }
  return out;
}

/** Reorders a tensor whose axis k holds variable `variables[k]`, so that the variables ascend. */
function inVariableOrder(values: Float64Array, shape: number[], variables: readonly number[]): Float64Array {
  const axes = variables.map((_, axis) => axis).sort((a, b) => variables[a] - variables[b]);
  if (axes.every((axis, position) => axis === position)) return values;
  const strides = shape.map((_, axis) => sizeOf(shape.slice(axis + 1)));
  const out = new Float64Array(values.length);
  let target = 0;
  const copy = (depth: number, source: number): void => {
    const axis = axes[depth];
    for (let j = 0; j < shape[axis]; j++) {
      if (depth === axes.length - 1) out[target++] = values[source + j * strides[axis]];
      else copy(depth + 1, source + j * strides[axis]);
    }
  };
  copy(0, 0);
  return out;
}

/** A derivative on the tensor grid of one line for each variable, with the last variable running fastest. */
export function patchOnGrid(
  patch: Patch,
  unknown: number,
  orders: readonly number[],
  lines: readonly Float64Array[],
): Float64Array {
  let { values, rest } = sourceOf(patch, unknown, orders);
  const variables = patch.axes.map(({ variable }) => variable);
  if (variables.length === 1) return alongLine(patch.axes[0].pieces, values, lines[variables[0]], rest[variables[0]]);

  // The axes that shrink most go first, which keeps the tensors in between small.
  const shape = shapeOf(patch);
  const growth = variables.map((variable, axis) => lines[variable].length / shape[axis]);
  for (const axis of variables.map((_, k) => k).sort((a, b) => growth[a] - growth[b])) {
    const { variable, pieces } = patch.axes[axis];
    const rows = Array.from(lines[variable], (x) => axisRow(pieces, x, rest[variable]));
    values = applyRows(rows, values, shape, axis);
    shape[axis] = rows.length;
  }
  return inVariableOrder(values, shape, variables);
}
