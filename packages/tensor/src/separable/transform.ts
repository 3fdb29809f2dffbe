import { applyAlong, axpy, type ComplexMatrix, type Matrix } from "@barycol/linalg";
import { sizeOf } from "../kronecker";

/** Complex numbers, or real ones if `im` is left out. */
export interface Planes {
  readonly re: Float64Array;
  readonly im?: Float64Array;
}

/** A linear map along one axis of a tensor. Its results are new arrays. */
export type Transform = (values: Planes, shape: readonly number[], axis: number) => Planes;

export function matrixTransform(matrix: Matrix | ComplexMatrix): Transform {
  const { rows, columns } = matrix;
  const real = "data" in matrix ? matrix : { rows, columns, data: matrix.re };
  const imaginary = "data" in matrix ? undefined : { rows, columns, data: matrix.im };
  return (values, shape, axis) => {
    const re = applyAlong(real, values.re, shape, axis);
    const im = values.im && applyAlong(real, values.im, shape, axis);
    if (!imaginary) return { re, im };
    if (values.im) axpy(-1, applyAlong(imaginary, values.im, shape, axis), re);
    const cross = applyAlong(imaginary, values.re, shape, axis);
    return { re, im: im ? axpy(1, cross, im) : cross };
  };
}

type Halves = readonly [Float64Array, Float64Array];

/** How a tensor parts along an axis of n points: the even half has the middle point, if there is one. */
interface Parting {
  readonly outer: number;
  readonly n: number;
  readonly inner: number;
  readonly evens: number;
  readonly odds: number;
}

/** vᵢ + vₙ₋₁₋ᵢ and vᵢ − vₙ₋₁₋ᵢ. */
function fold(values: Float64Array, { outer, n, inner, evens, odds }: Parting): Halves {
  const even = new Float64Array(outer * evens * inner);
  const odd = new Float64Array(outer * odds * inner);
  for (let o = 0, e = 0, d = 0; o < outer; o++) {
    let low = o * n * inner;
    let high = low + (n - 1) * inner;
    if (inner === 1) {
      for (; low < high; low++, high--) {
        even[e++] = values[low] + values[high];
        odd[d++] = values[low] - values[high];
      }
    }
    for (; low < high; low += inner, high -= inner) {
      for (let k = 0; k < inner; k++) {
        even[e++] = values[low + k] + values[high + k];
        odd[d++] = values[low + k] - values[high + k];
      }
    }
    if (low === high) for (let k = 0; k < inner; k++) even[e++] = 2 * values[low + k];
  }
  return [even, odd];
}

function unfold([even, odd]: Halves, { outer, n, inner }: Parting): Float64Array {
  const values = new Float64Array(outer * n * inner);
  for (let o = 0, e = 0, d = 0; o < outer; o++) {
    let low = o * n * inner;
    let high = low + (n - 1) * inner;
    if (inner === 1) {
      for (; low < high; low++, high--, e++, d++) {
        values[low] = even[e] + odd[d];
        values[high] = even[e] - odd[d];
      }
    }
    for (; low < high; low += inner, high -= inner) {
      for (let k = 0; k < inner; k++, e++, d++) {
        values[low + k] = even[e] + odd[d];
        values[high + k] = even[e] - odd[d];
      }
    }
    if (low === high) for (let k = 0; k < inner; k++) values[low + k] = even[e++];
  }
  return values;
}

function split(values: Float64Array, { outer, inner, evens, odds }: Parting): Halves {
  const [first, second] = [evens * inner, odds * inner];
  if (outer === 1) return [values.subarray(0, first), values.subarray(first)];
  const [even, odd] = [new Float64Array(outer * first), new Float64Array(outer * second)];
  for (let o = 0, p = 0, e = 0, d = 0; o < outer; o++) {
    for (let k = 0; k < first; k++) even[e++] = values[p++];
    for (let k = 0; k < second; k++) odd[d++] = values[p++];
  }
  return [even, odd];
}

function join([even, odd]: Halves, { outer, inner, evens, odds }: Parting): Float64Array {
  const [first, second] = [evens * inner, odds * inner];
  const values = new Float64Array(even.length + odd.length);
  for (let o = 0, p = 0, e = 0, d = 0; o < outer; o++) {
    for (let k = 0; k < first; k++) values[p++] = even[e++];
    for (let k = 0; k < second; k++) values[p++] = odd[d++];
  }
  return values;
}

function byHalves(part: typeof fold, transforms: readonly Transform[], merge: typeof unfold): Transform {
  return (values, shape, axis) => {
    const n = shape[axis];
    const sizes = [Math.ceil(n / 2), Math.floor(n / 2)];
    const parting = {
      outer: sizeOf(shape.slice(0, axis)),
      n,
      inner: sizeOf(shape.slice(axis + 1)),
      evens: sizes[0],
      odds: sizes[1],
    };
    const re = part(values.re, parting);
    const im = values.im && part(values.im, parting);
    const [even, odd] = transforms.map((transform, h) =>
      transform(
        { re: re[h], im: im?.[h] },
        shape.map((count, b) => (b === axis ? sizes[h] : count)),
        axis,
      ),
    );
    const imaginary = (half: Planes): Float64Array => half.im ?? new Float64Array(half.re.length);
    return {
      re: merge([even.re, odd.re], parting),
      im: (even.im ?? odd.im) && merge([imaginary(even), imaginary(odd)], parting),
    };
  };
}

/** Transforms twice the even part and twice the odd part on their own, and puts the results one after the other. */
export function foldingTransform(halves: readonly Transform[]): Transform {
  return byHalves(fold, halves, join);
}

/** Transforms the two runs of entries on their own, into the even part and the odd part of the result. */
export function unfoldingTransform(halves: readonly Transform[]): Transform {
  return byHalves(split, halves, unfold);
}
