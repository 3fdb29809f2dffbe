import { checkCount, checkLength, checkPlanes, refuse, splitShape } from "../dense/checks";
import { type ComplexVector, createComplexVector } from "../dense/matrix";
import { allocate, type Workspace, workspace } from "../kernels/workspace";

export interface TransformOptions<Out> {
  /** The sizes of a row-major tensor. By default the data are one line. */
  readonly shape?: readonly number[];
  /** The axes to transform along. By default, all. */
  readonly axes?: readonly number[];
  readonly out?: Out;
}

// The kernel's numbers for the kinds of transform. 1 to 3 are the types of cosine transform.
const FORWARD = 0;
const INVERSE = 4;
const REAL = 5;
const INVERSE_REAL = 6;

interface Layout {
  readonly shape: readonly number[];
  readonly axes: readonly number[];
  readonly size: number;
  /** Entries of scratch space for the longest axis. */
  readonly room: number;
}

function layoutOf(
  length: number,
  { shape = [length], axes = shape.map((_, k) => k) }: TransformOptions<unknown>,
): Layout {
  for (const count of shape) checkCount("The length of an axis", count, 1);
  if (axes.length === 0 || axes.some((axis, k) => shape[axis] === undefined || axes.indexOf(axis) < k)) {
    refuse(`The axes [${axes.join(", ")}] do not fit the shape [${shape.join(", ")}]. Name at least one, each once.`);
  }
  const size = shape.reduce((product, count) => product * count, 1);
  return { shape, axes, size, room: 80 * axes.reduce((most, axis) => Math.max(most, shape[axis]), 0) + 16 };
}

function run(
  space: Workspace,
  kind: number,
  shape: readonly number[],
  axis: number,
  x: number,
  y: number,
  work: number,
): void {
  const { outer, inner } = splitShape(shape, axis, shape[axis]);
  space.kernels.transformAxis(kind, outer, shape[axis], inner, x, y, work);
}

function transformComplex(kind: number, x: ComplexVector, options: TransformOptions<ComplexVector>): ComplexVector {
  const { shape, axes, size, room } = layoutOf(x.re.length, options);
  const { out = createComplexVector(size) } = options;
  checkPlanes("The data", x, size);
  checkPlanes("out", out, size);
  const space = workspace(size + room, true);
  const data = space.put(x.re, x.im);
  const work = space.take(room);
  for (const axis of axes) run(space, kind, shape, axis, data, data, work);
  return space.getPlanes(data, out);
}

/** X[k] = Σ x[j] exp(−2πi jk/n), for any n. */
export function fft(x: ComplexVector, options: TransformOptions<ComplexVector> = {}): ComplexVector {
  return transformComplex(FORWARD, x, options);
}

/** Undoes `fft`, with the division by n. */
export function inverseFft(x: ComplexVector, options: TransformOptions<ComplexVector> = {}): ComplexVector {
  return transformComplex(INVERSE, x, options);
}

function halve({ shape, axes, size }: Layout): { last: number; halved: number[]; count: number } {
  const last = axes[axes.length - 1];
  const halved = shape.map((count, axis) => (axis === last ? (count >> 1) + 1 : count));
  return { last, halved, count: (size / shape[last]) * halved[last] };
}

/** The `fft` of real data. Along the last of the axes only k = 0 … ⌊n/2⌋ are kept; the rest are their conjugates. */
export function realFft(x: Float64Array, options: TransformOptions<ComplexVector> = {}): ComplexVector {
  const layout = layoutOf(x.length, options);
  const { shape, axes, size, room } = layout;
  const { last, halved, count } = halve(layout);
  const { out = createComplexVector(count) } = options;
  checkLength("The data", x, size);
  checkPlanes("out", out, count);
  const space = workspace(size + count + room);
  const data = space.put(x);
  const spectrum = space.useComplex(true).take(count);
  const work = space.take(room);
  run(space, REAL, shape, last, data, spectrum, work);
  for (const axis of axes) if (axis !== last) run(space, FORWARD, halved, axis, spectrum, spectrum, work);
  return space.getPlanes(spectrum, out);
}

/** Undoes `realFft`. The shape is that of the real data; without one, they are a line of even length. */
export function inverseRealFft(x: ComplexVector, options: TransformOptions<Float64Array> = {}): Float64Array {
  const layout = layoutOf(Math.max(1, 2 * x.re.length - 2), options);
  const { shape, axes, size, room } = layout;
  const { last, halved, count } = halve(layout);
  const { out = allocate(size) } = options;
  checkPlanes("The spectrum", x, count);
  checkLength("out", out, size);
  const space = workspace(size + count + room, true);
  const data = space.take(size);
  const spectrum = space.put(x.re, x.im);
  const work = space.take(room);
  for (const axis of axes) if (axis !== last) run(space, INVERSE, halved, axis, spectrum, spectrum, work);
  run(space, INVERSE_REAL, shape, last, spectrum, data, work);
  return space.get(data, out);
}

/**
 * The discrete cosine transforms, unscaled.
 * 1. y[k] = x[0] + (−1)ᵏ x[n−1] + 2 Σ x[j] cos(π jk/(n−1)) over the inner j. Twice, it multiplies by 2 (n − 1).
 * 2. y[k] = 2 Σ x[j] cos(π (j + ½) k/n).
 * 3. y[k] = x[0] + 2 Σ x[j] cos(π j (k + ½)/n) over j > 0. After type 2, it gives 2 n times the data.
 */
export function cosineTransform(
  x: Float64Array,
  type: 1 | 2 | 3,
  options: TransformOptions<Float64Array> = {},
): Float64Array {
  if (type !== 1 && type !== 2 && type !== 3) refuse(`There is no cosine transform of type ${type}. Use 1, 2 or 3.`);
  const { shape, axes, size, room } = layoutOf(x.length, options);
  const { out = allocate(size) } = options;
  if (type === 1) for (const axis of axes) checkCount("The length of a cosine transform of type 1", shape[axis], 2);
  checkLength("The data", x, size);
  checkLength("out", out, size);
  const space = workspace(size + room);
  const data = space.put(x);
  const work = space.take(room);
  for (const axis of axes) run(space, type, shape, axis, data, data, work);
  return space.get(data, out);
}
