import { checkCount, checkLength } from "../dense/checks";
import { allocate, workspace } from "../kernels/workspace";

/** Points taken at a time: they stay in cache, and the engine can optimise the kernel between calls. */
const BLOCK = 512;

/** The interpolant with these nodes, barycentric weights and values, at each point. On a node it is exact. */
export function barycentricBatch(
  nodes: Float64Array,
  weights: Float64Array,
  values: Float64Array,
  points: Float64Array,
  out: Float64Array = allocate(points.length),
): Float64Array {
  const n = nodes.length;
  checkCount("The number of nodes", n, 1);
  checkLength("The array of weights", weights, n);
  checkLength("The array of values", values, n);
  checkLength("out", out, points.length);
  if (points.length === 1) {
    const value = interpolateOnce(nodes, weights, values, points[0]);
    if (Number.isFinite(value)) return out.fill(value);
  }
  let reach = 0;
  let heaviest = 0;
  for (let j = 0; j < n; j++) {
    reach = Math.max(reach, Math.abs(nodes[j]));
    heaviest = Math.max(heaviest, Math.abs(weights[j]));
  }
  const nodeScale = restoringPower(reach);
  const weightScale = restoringPower(heaviest);

  const space = workspace(3 * n + BLOCK);
  const { heap, kernels } = space;
  const table = space.take(3 * n);
  const block = space.take(BLOCK);
  for (let j = 0, p = table / 8; j < n; j++, p += 3) {
    heap[p] = nodes[j] * nodeScale;
    heap[p + 1] = weights[j] * weightScale;
    heap[p + 2] = values[j];
  }
  const isWhole = points.length <= BLOCK;
  for (let first = 0; first < points.length; first += BLOCK) {
    const part = isWhole ? points : points.subarray(first, first + BLOCK);
    space.write(block, part);
    if (part.length % 2 === 1) heap[block / 8 + part.length] = part[0];
    if (nodeScale !== 1) kernels.scale(part.length + (part.length % 2), nodeScale, 0, block);
    kernels.interpolate(n, table, part.length, block);
    space.get(block, isWhole ? out : out.subarray(first, first + BLOCK));
  }
  return out;
}

/** One point does not repay the copy. NaN leaves a point on a node, or an extreme scale, to the kernel. */
function interpolateOnce(nodes: Float64Array, weights: Float64Array, values: Float64Array, x: number): number {
  let numerator = 0;
  let denominator = 0;
  for (let j = 0; j < nodes.length; j++) {
    const term = weights[j] / (x - nodes[j]);
    numerator += term * values[j];
    denominator += term;
  }
  const size = Math.abs(denominator);
  return size > 1e-30 && size < 1e30 ? numerator / denominator : NaN;
}

/** A power of two that brings an extreme size near 1, since the kernel multiplies distances and weights together. */
function restoringPower(size: number): number {
  if (size === 0 || (size > 1e-30 && size < 1e30)) return 1;
  return 2 ** Math.min(1000, -Math.round(Math.log2(size)));
}
