import { applyAlong, axpy, type ComplexMatrix, type Matrix, vectorProduct } from "@barycol/linalg";
import { sizeOf } from "../kronecker";

/** Complex numbers, or real ones if `im` is left out. */
export interface Planes {
  readonly re: Float64Array;
  readonly im?: Float64Array;
}

/** A square linear map along one axis of a tensor. It works in place where it can, so the input is used up. */
export type Transform = (values: Planes, shape: readonly number[], axis: number) => Planes;

/** The matrix must not change afterwards. */
export function matrixTransform(matrix: Matrix | ComplexMatrix): Transform {
  if ("data" in matrix) {
    const times = vectorProduct(matrix);
    const along = (values: Float64Array, shape: readonly number[], axis: number): Float64Array =>
      shape.length === 1 ? times(values, values) : applyAlong(matrix, values, shape, axis, values);
    return ({ re, im }, shape, axis) => ({ re: along(re, shape, axis), im: im && along(im, shape, axis) });
  }
  const [real, imaginary] = [matrix.re, matrix.im].map((data) => ({
    rows: matrix.rows,
    columns: matrix.columns,
    data,
  }));
  return ({ re, im }, shape, axis) => {
    const cross = applyAlong(imaginary, re, shape, axis);
    applyAlong(real, re, shape, axis, re);
    if (!im) return { re, im: cross };
    axpy(-1, applyAlong(imaginary, im, shape, axis), re);
    return { re, im: axpy(1, cross, applyAlong(real, im, shape, axis, im)) };
  };
}

/**
 * Moves between a tensor of shape [outer, n, inner] and its two halves along the middle axis, which lie one after the
 * other in `halves`. The first has the middle point, if there is one.
 */
type Move = (values: Float64Array, halves: Float64Array, outer: number, n: number, inner: number) => void;

/** vᵢ + vₙ₋₁₋ᵢ and vᵢ − vₙ₋₁₋ᵢ. */
const fold: Move = (values, halves, outer, n, inner) => {
  for (let o = 0, e = 0, d = outer * Math.ceil(n / 2) * inner; o < outer; o++) {
    let low = o * n * inner;
    let high = low + (n - 1) * inner;
    for (; inner === 1 && low < high; low++, high--) {
      halves[e++] = values[low] + values[high];
      halves[d++] = values[low] - values[high];
    }
    for (; low < high; low += inner, high -= inner) {
      for (let k = 0; k < inner; k++) {
        halves[e++] = values[low + k] + values[high + k];
        halves[d++] = values[low + k] - values[high + k];
      }
    }
    if (low === high) for (let k = 0; k < inner; k++) halves[e++] = 2 * values[low + k];
  }
};

const unfold: Move = (values, halves, outer, n, inner) => {
  for (let o = 0, e = 0, d = outer * Math.ceil(n / 2) * inner; o < outer; o++) {
    let low = o * n * inner;
    let high = low + (n - 1) * inner;
    for (; inner === 1 && low < high; low++, high--, e++, d++) {
      values[low] = halves[e] + halves[d];
      values[high] = halves[e] - halves[d];
    }
    for (; low < high; low += inner, high -= inner) {
      for (let k = 0; k < inner; k++, e++, d++) {
        values[low + k] = halves[e] + halves[d];
        values[high + k] = halves[e] - halves[d];
      }
    }
    if (low === high) for (let k = 0; k < inner; k++) values[low + k] = halves[e++];
  }
};

/** Copies the first and the second run of each line, out of the tensor or back into it. */
function runs(isOutward: boolean): Move {
  return (values, halves, outer, n, inner) => {
    const [first, second] = [Math.ceil(n / 2) * inner, Math.floor(n / 2) * inner];
    const copy = (position: number, place: number, length: number): void => {
      const source = isOutward ? values : halves;
      const target = isOutward ? halves : values;
      const from = isOutward ? position : place;
      const to = isOutward ? place : position;
      if (length > 100) target.set(source.subarray(from, from + length), to);
      else for (let k = 0; k < length; k++) target[to + k] = source[from + k];
    };
    for (let o = 0; o < outer; o++) {
      copy(o * n * inner, o * first, first);
      copy(o * n * inner + first, outer * first + o * second, second);
    }
  };
}

/** Transforms the even and the odd part of each line on their own, at half the work. Analysis gets twice each part. */
export function splitTransforms(
  analysis: readonly Transform[],
  synthesis: readonly Transform[],
  isReal = true,
): { readonly toModes: Transform; readonly fromModes: Transform } {
  const scratch: Float64Array[] = [];
  /** One real line, as each step of a march in one variable brings: here the bookkeeping would cost more than the products. */
  let line: { whole: Float64Array; halves: { values: Planes; shape: number[] }[] } | undefined;
  const alongLine = (part: Move, transforms: readonly Transform[], merge: Move, values: Planes): Planes => {
    const n = values.re.length;
    if (!line) {
      const whole = new Float64Array(n);
      const halves = [whole.subarray(0, (n + 1) >> 1), whole.subarray((n + 1) >> 1)];
      line = { whole, halves: halves.map((re) => ({ values: { re }, shape: [re.length] })) };
    }
    part(values.re, line.whole, 1, n, 1);
    for (let h = 0; h < 2; h++) transforms[h](line.halves[h].values, line.halves[h].shape, 0);
    merge(values.re, line.whole, 1, n, 1);
    return values;
  };
  const byHalves =
    (part: Move, transforms: readonly Transform[], merge: Move): Transform =>
    (values, shape, axis) => {
      if (shape.length === 1 && !values.im && isReal) return alongLine(part, transforms, merge, values);
      const [outer, n, inner] = [sizeOf(shape.slice(0, axis)), shape[axis], sizeOf(shape.slice(axis + 1))];
      const { length } = values.re;
      const bufferFor = (plane: number): Float64Array => {
        if (scratch[plane]?.length !== length) scratch[plane] = new Float64Array(length);
        return scratch[plane];
      };
      part(values.re, bufferFor(0), outer, n, inner);
      if (values.im) part(values.im, bufferFor(1), outer, n, inner);
      const ends = [0, outer * Math.ceil(n / 2) * inner, length];
      let im = values.im;
      transforms.forEach((transform, h) => {
        const half = (plane: number): Float64Array => scratch[plane].subarray(ends[h], ends[h + 1]);
        const result = transform({ re: half(0), im: values.im && half(1) }, [outer, (n + 1 - h) >> 1, inner], 1);
        if (values.im || !result.im) return;
        if (!im) bufferFor(1).fill(0);
        im ??= new Float64Array(length);
        half(1).set(result.im);
      });
      merge(values.re, scratch[0], outer, n, inner);
      if (im) merge(im, scratch[1], outer, n, inner);
      return { re: values.re, im };
    };
  return { toModes: byHalves(fold, analysis, runs(false)), fromModes: byHalves(runs(true), synthesis, unfold) };
}
