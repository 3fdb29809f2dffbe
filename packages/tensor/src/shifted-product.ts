// Where nodes are h apart, D u loses ε |u| / h² to rounding, which at a join or a free end acts as a source. A derivative
// ignores constants, so these products first take away a nearby value of u, and lose only ε times its variation.
import { applyAlong, createMatrix, type Matrix } from "@barycol/linalg";
import { type KroneckerFactor, sizeOf } from "./kronecker";

/** Consecutive rows of one piece's matrix, and the point whose value they take away. */
interface Segment {
  readonly matrix: Matrix;
  readonly row: number;
  readonly column: number;
  readonly reference: number;
}

/** Copies `count` lines of `inner` values, each less the line at `base`. */
function subtractLine(
  values: Float64Array,
  from: number,
  base: number,
  count: number,
  inner: number,
  out: Float64Array,
  to: number,
): void {
  const level = values[base];
  if (inner === 1) for (let j = 0; j < count; j++) out[to + j] = values[from + j] - level;
  else
    for (let p = 0; p < count * inner; p += inner)
      for (let k = 0; k < inner; k++) out[to + p + k] = values[from + p + k] - values[base + k];
}

function applySegments(
  segments: readonly Segment[],
  values: Float64Array,
  shape: readonly number[],
  axis: number,
  out: Float64Array,
): Float64Array {
  const [outer, n, inner] = [sizeOf(shape.slice(0, axis)), shape[axis], sizeOf(shape.slice(axis + 1))];
  const room = new Float64Array(
    outer * inner * segments.reduce((most, { matrix }) => Math.max(most, matrix.columns), 0),
  );
  for (const { matrix, row, column, reference } of segments) {
    const { rows, columns } = matrix;
    const shifted = room.subarray(0, outer * columns * inner);
    for (let o = 0; o < outer; o++)
      subtractLine(
        values,
        (o * n + column) * inner,
        (o * n + reference) * inner,
        columns,
        inner,
        shifted,
        o * columns * inner,
      );
    const run = rows * inner;
    if (outer === 1) applyAlong(matrix, shifted, [1, columns, inner], 1, out.subarray(row * inner, row * inner + run));
    else {
      const product = applyAlong(matrix, shifted, [outer, columns, inner], 1, room.subarray(0, outer * run));
      for (let o = 0, p = 0; o < outer; o++)
        for (let q = (o * n + row) * inner, end = q + run; q < end; ) out[q++] = product[p++];
    }
  }
  return out;
}

/** A block-diagonal matrix, which is built whole only on demand. */
class BlockDiagonal implements KroneckerFactor {
  readonly rows: number;
  readonly columns: number;
  #whole?: Float64Array;

  constructor(
    private readonly blocks: readonly Matrix[],
    private readonly starts: readonly number[],
    readonly apply: KroneckerFactor["apply"],
  ) {
    this.rows = starts[blocks.length];
    this.columns = this.rows;
    if (blocks.length === 1) this.#whole = blocks[0].data;
  }

  get data(): Float64Array {
    if (this.#whole) return this.#whole;
    const { rows: count, starts } = this;
    const { data: all } = createMatrix(count, count);
    this.blocks.forEach(({ rows: n, data }, p) => {
      for (let i = 0; i < n; i++) all.set(data.subarray(i * n, (i + 1) * n), (starts[p] + i) * count + starts[p]);
    });
    this.#whole = all;
    return all;
  }
}

/** A block-diagonal derivative. Each half of a piece takes away the value at its end. */
export function piecewiseDerivative(
  blocks: readonly Matrix[],
  starts: readonly number[],
  isShifted: boolean,
): KroneckerFactor {
  const segments = blocks.flatMap(({ rows: n, data }, p): Segment[] => {
    const [half, column] = [n >> 1, starts[p]];
    return [
      { matrix: createMatrix(half, n, data.subarray(0, half * n)), row: column, column, reference: column },
      {
        matrix: createMatrix(n - half, n, data.subarray(half * n)),
        row: column + half,
        column,
        reference: column + n - 1,
      },
    ];
  });
  const apply: KroneckerFactor["apply"] = (values, shape, axis, out) =>
    applySegments(segments, values, shape, axis, out && out !== values ? out : new Float64Array(values.length));
  return new BlockDiagonal(blocks, starts, isShifted ? apply : undefined);
}

/** One row of weights, applied only where it is not zero. `order` tells whether it ignores constants. */
export function rowFactor(weights: Float64Array, order: number): KroneckerFactor {
  let [first, last, reference] = [weights.length, 0, 0];
  weights.forEach((weight, j) => {
    if (weight !== 0) [first, last] = [Math.min(first, j), j];
    if (Math.abs(weight) > Math.abs(weights[reference])) reference = j;
  });
  const shift = Number(order > 0);
  return {
    rows: 1,
    columns: weights.length,
    data: weights,
    apply(values, shape, axis, out) {
      const [n, inner] = [shape[axis], sizeOf(shape.slice(axis + 1))];
      const result = out ?? new Float64Array(values.length / n);
      for (let p = 0, start = 0; p < result.length; start += (n - 1) * inner) {
        for (let k = 0; k < inner; k++, start++) {
          const base = shift * values[start + reference * inner];
          let sum = 0;
          for (let j = first; j <= last; j++) sum += weights[j] * (values[start + j * inner] - base);
          result[p++] = sum;
        }
      }
      return result;
    },
  };
}
