import { mapCos, mapExp, mapLog, mapSin, mapTanh } from "@barycol/linalg";
import { operationNamed } from "./operations";

/** Fills `out` from operands that have its length, or one entry. It may be one of them. */
export type Kernel = (out: Float64Array, operands: readonly Float64Array[]) => void;

/** `values[j & maskOf(values)]` reads entry j, or the only entry, without a branch. */
const maskOf = (values: Float64Array): number => (values.length === 1 ? 0 : -1);

/** From this length the SIMD functions repay copying to WebAssembly memory and back. */
const SIMD_LENGTH = 32;

/** The usual operations have loops of their own: a call through a variable would box every number. */
const KERNELS: Readonly<Record<string, Kernel>> = {
  "+": (out, x) => {
    const a = x[0],
      b = x[1],
      p = maskOf(a),
      q = maskOf(b);
    for (let j = 0; j < out.length; j++) out[j] = a[j & p] + b[j & q];
  },
  "-": (out, x) => {
    const a = x[0],
      b = x[1],
      p = maskOf(a),
      q = maskOf(b);
    for (let j = 0; j < out.length; j++) out[j] = a[j & p] - b[j & q];
  },
  "*": (out, x) => {
    const a = x[0],
      b = x[1],
      p = maskOf(a),
      q = maskOf(b);
    for (let j = 0; j < out.length; j++) out[j] = a[j & p] * b[j & q];
  },
  "/": (out, x) => {
    const a = x[0],
      b = x[1],
      p = maskOf(a),
      q = maskOf(b);
    for (let j = 0; j < out.length; j++) out[j] = a[j & p] / b[j & q];
  },
  "^": (out, x) => {
    const a = x[0],
      b = x[1],
      p = maskOf(a),
      q = maskOf(b);
    const n = q === 0 ? b[0] : 0;
    if (n === 2) for (let j = 0; j < out.length; j++) out[j] = a[j] * a[j];
    else if (n === 3) for (let j = 0; j < out.length; j++) out[j] = a[j] * a[j] * a[j];
    else if (n === 4) for (let j = 0; j < out.length; j++) out[j] = a[j] * a[j] * (a[j] * a[j]);
    else for (let j = 0; j < out.length; j++) out[j] = a[j & p] ** b[j & q];
  },
  negate: (out, x) => {
    for (let j = 0, a = x[0]; j < out.length; j++) out[j] = -a[j];
  },
  exp: (out, x) => {
    if (out.length >= SIMD_LENGTH) mapExp(x[0], out);
    else for (let j = 0, a = x[0]; j < out.length; j++) out[j] = Math.exp(a[j]);
  },
  sin: (out, x) => {
    if (out.length >= SIMD_LENGTH) mapSin(x[0], out);
    else for (let j = 0, a = x[0]; j < out.length; j++) out[j] = Math.sin(a[j]);
  },
  cos: (out, x) => {
    if (out.length >= SIMD_LENGTH) mapCos(x[0], out);
    else for (let j = 0, a = x[0]; j < out.length; j++) out[j] = Math.cos(a[j]);
  },
  log: (out, x) => {
    if (out.length >= SIMD_LENGTH) mapLog(x[0], out);
    else for (let j = 0, a = x[0]; j < out.length; j++) out[j] = Math.log(a[j]);
  },
  tanh: (out, x) => {
    if (out.length >= SIMD_LENGTH) mapTanh(x[0], out);
    else for (let j = 0, a = x[0]; j < out.length; j++) out[j] = Math.tanh(a[j]);
  },
  sqrt: (out, x) => {
    for (let j = 0, a = x[0]; j < out.length; j++) out[j] = Math.sqrt(a[j]);
  },
  abs: (out, x) => {
    for (let j = 0, a = x[0]; j < out.length; j++) out[j] = Math.abs(a[j]);
  },
};

/** A kernel from a function of the operands' values at one point. */
export function pointwise(f: (...values: number[]) => number): Kernel {
  return (out, x) => {
    const a = x[0],
      b = x[1];
    if (x.length === 1) for (let j = 0; j < out.length; j++) out[j] = f(a[j]);
    else if (x.length === 2) for (let j = 0; j < out.length; j++) out[j] = f(a[j & maskOf(a)], b[j & maskOf(b)]);
    else for (let j = 0; j < out.length; j++) out[j] = f(...x.map((values) => values[j & maskOf(values)]));
  };
}

export const kernelNamed = (name: string): Kernel =>
  Object.hasOwn(KERNELS, name) ? KERNELS[name] : pointwise(operationNamed(name));

/** Fills `count` entries of `out` with consecutive values, or with one if `stride` is 0. */
function copyRun(
  out: Float64Array,
  values: Float64Array,
  source: number,
  target: number,
  count: number,
  stride: number,
): void {
  // The built-in copies repay their call on a long run (empirical).
  if (count < 48) for (let j = 0; j < count; j++) out[target + j] = values[source + j * stride];
  else if (stride === 0) out.fill(values[source], target, target + count);
  else out.set(values.length === count ? values : values.subarray(source, source + count), target);
}

/** Repeats values that vary along the axes in the bit set `from` over those in `to`. The last axis runs fastest. */
export function broadcast(shape: readonly number[], from: number, to: number): Kernel {
  const counts: number[] = [];
  const strides: number[] = [];
  for (let axis = shape.length - 1, stride = 1; axis >= 0; axis--) {
    if (!((to >> axis) & 1)) continue;
    const varies = (from >> axis) & 1;
    counts.unshift(shape[axis]);
    strides.unshift(varies * stride);
    if (varies) stride *= shape[axis];
  }
  const spread = (out: Float64Array, values: Float64Array, level: number, source: number, target: number): number => {
    const count = counts[level],
      stride = strides[level];
    if (level === counts.length - 1) {
      copyRun(out, values, source, target, count, stride);
      return target + count;
    }
    let next = target;
    for (let j = 0; j < count; j++) next = spread(out, values, level + 1, source + j * stride, next);
    return next;
  };
  return (out, x) => void spread(out, x[0], 0, 0, 0);
}
