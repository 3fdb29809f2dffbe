import { checkLength } from "../dense/checks";
import type { Kernels } from "../kernels/binary.generated";
import { allocate, workspace } from "../kernels/workspace";

/** Returns whether it left NaN where the argument is beyond its range. */
type Loop = (kernels: Kernels, count: number, from: number, to: number) => boolean;

const BLOCK = 2048;
/** Below this many entries, copying to the kernels costs more than it saves (empirical). */
const FEW = 12;

function map(loop: Loop, scalar: (x: number) => number, x: Float64Array, out = allocate(x.length)): Float64Array {
  const n = x.length;
  checkLength("out", out, n);
  if (n < FEW) {
    for (let i = 0; i < n; i++) out[i] = scalar(x[i]);
    return out;
  }
  const space = workspace(2 * BLOCK);
  const { heap } = space;
  const from = space.take(BLOCK);
  const to = space.take(BLOCK);
  for (let first = 0; first < n; first += BLOCK) {
    const count = Math.min(BLOCK, n - first);
    space.write(from, count === n ? x : x.subarray(first, first + count));
    if (count % 2 === 1) heap[from / 8 + count] = 1;
    const hasGaps = loop(space.kernels, count, from, to);
    const part = space.get(to, count === n ? out : out.subarray(first, first + count));
    if (hasGaps) for (let i = 0; i < count; i++) if (Number.isNaN(part[i])) part[i] = scalar(heap[from / 8 + i]);
  }
  return out;
}

const exp: Loop = (kernels, count, from, to) => kernels.mapExp(count, from, to);
const log: Loop = (kernels, count, from, to) => kernels.mapLog(count, from, to);
const sin: Loop = (kernels, count, from, to) => kernels.mapSine(count, from, to, 0);
const cos: Loop = (kernels, count, from, to) => kernels.mapSine(count, from, to, 1);
const tanh: Loop = (kernels, count, from, to) => kernels.mapTanh(count, from, to);

/** `Math.exp` of every entry, to a few units in the last place. The other maps are alike. */
export function mapExp(x: Float64Array, out?: Float64Array): Float64Array {
  return map(exp, Math.exp, x, out);
}

export function mapLog(x: Float64Array, out?: Float64Array): Float64Array {
  return map(log, Math.log, x, out);
}

export function mapSin(x: Float64Array, out?: Float64Array): Float64Array {
  return map(sin, Math.sin, x, out);
}

export function mapCos(x: Float64Array, out?: Float64Array): Float64Array {
  return map(cos, Math.cos, x, out);
}

export function mapTanh(x: Float64Array, out?: Float64Array): Float64Array {
  return map(tanh, Math.tanh, x, out);
}
