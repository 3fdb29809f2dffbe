import type { Space } from "@barycol/discretization";
import { barycentricBatch, createComplexVector, inverseRealFft, realFft } from "@barycol/linalg";
import { type Axis, sidedNodes } from "@barycol/tensor";

function alongPieces(values: Float64Array, from: Axis, to: Axis, out: Float64Array): void {
  const sided = sidedNodes(to);
  let first = 0;
  from.pieces.forEach(({ interpolation }, p) => {
    let end = first;
    while (end < to.count && (sided[end] <= interpolation.to || p === from.pieces.length - 1)) end++;
    if (interpolation.kind === "barycentric" && end > first) {
      barycentricBatch(
        interpolation.nodes,
        interpolation.weights,
        values.subarray(from.starts[p], from.starts[p + 1]),
        to.nodes.subarray(first, end),
        out.subarray(first, end),
      );
    }
    first = end;
  });
}

function alongPeriod(values: Float64Array, out: Float64Array): void {
  const { re, im } = realFft(values);
  const padded = createComplexVector((out.length >> 1) + 1);
  const count = Math.min(values.length, out.length);
  for (let k = 0; 2 * k <= count; k++) {
    // The sawtooth of the shorter grid is half of a pair of waves on the longer one.
    const scale =
      (out.length / values.length) *
      (2 * k === count && out.length !== values.length ? (out.length > count ? 0.5 : 2) : 1);
    padded.re[k] = scale * re[k];
    padded.im[k] = scale * im[k];
  }
  out.set(inverseRealFft(padded, { shape: [out.length] }));
}

/** A state, with any number of unknowns, interpolated to another space. A long line needs no matrix for it. */
export function transferState(state: Float64Array, from: Space, to: Space): Float64Array {
  if (from === to || from.size === 1) return state.slice();
  const [source, target] = [from, to].map(({ grid }) => (grid?.axes.length === 1 ? grid.axes[0] : undefined));
  const kind = source?.pieces[0].interpolation.kind;
  const moved = new Float64Array((state.length / from.size) * to.size);
  for (let k = 0; k * from.size < state.length; k++) {
    const [values, out] = [
      state.subarray(k * from.size, (k + 1) * from.size),
      moved.subarray(k * to.size, (k + 1) * to.size),
    ];
    if (source && target && kind === "barycentric") alongPieces(values, source, target, out);
    else if (kind === "trigonometric") alongPeriod(values, out);
    else out.set(to.transfer(values, from));
  }
  return moved;
}
