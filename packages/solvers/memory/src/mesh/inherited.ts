import { gamma } from "@barycol/expression";
import { createMatrix, type Matrix, mapExp, mapLog, multiply, normMax } from "@barycol/linalg";
import { type Channels, depthOf, type Stage, taylorWeights } from "./channel";
import { fractionalWeights } from "./fractional-weights";
import { wholePanel } from "./panel";
import { offsetOf, type Spot } from "./piece";

/** What the past adds to a channel, with a row for each target. */
export interface Inheritance {
  readonly known: Float64Array;
  /** The rounding error in it, from the size of the terms that cancel. */
  readonly noise: number;
}

/** The weights of pieces that are far enough for their own nodes to serve. All powers are taken in one pass. */
function distantWeights(stages: readonly Stage[], targets: readonly Spot[], order: number, unit: number): Matrix[] {
  const { from, basis } = targets[0].piece;
  const count = basis.nodeSet.nodes.length;
  const size = targets.length * count;
  const all = new Float64Array(stages.length * size);
  stages.forEach(({ piece }, p) => {
    const { toEnd } = wholePanel(piece);
    for (let i = 0, q = p * size; i < targets.length; i++) {
      const gap = from - piece.to + targets[i].left;
      for (let j = 0; j < count; j++) all[q++] = (gap + toEnd[j]) / unit;
    }
  });
  mapLog(all, all);
  for (let q = 0; q < all.length; q++) all[q] *= order - 1;
  mapExp(all, all);
  const scale = unit ** (order - 1) / gamma(order);
  return stages.map(({ piece }, p) => {
    const { weights } = wholePanel(piece);
    for (let i = 0, q = p * size; i < targets.length; i++)
      for (let j = 0; j < count; j++) all[q++] *= scale * weights[j];
    return { rows: targets.length, columns: count, data: all.subarray(p * size, (p + 1) * size) };
  });
}

/** Adds weights × values to `out`. For one column, a loop is quicker than a call of the kernel. */
function addProduct(weights: Matrix, values: Float64Array, out: Matrix): void {
  const { rows, columns, data } = weights;
  if (out.columns > 1) multiply(weights, createMatrix(columns, out.columns, values), { beta: 1, out });
  for (let i = 0, q = 0; i < rows && out.columns === 1; i++) {
    let sum = 0;
    for (let j = 0; j < columns; j++) sum += data[q++] * values[j];
    out.data[i] += sum;
  }
}

const sizes = new WeakMap<Float64Array, number>();

/** What the Taylor coefficients (a row for each) and the solved pieces add to a channel at targets in the next piece. */
export function inherited(
  channels: Channels,
  channel: number,
  targets: readonly Spot[],
  taylor: Matrix,
  past: readonly Stage[],
): Inheritance {
  const depth = depthOf(channels, channel);
  const out = createMatrix(targets.length, taylor.columns);
  if (depth === 0) return { known: out.data, noise: 0 };
  const source = channels.highest[channels.list[channel].unknown];
  const start = (past[0] ?? targets[0]).piece.from;
  multiply(taylorWeights(channels, channel, targets, start), taylor, { out });
  let squares = normMax(out.data) ** 2;
  const add = ({ values }: Stage, weights: Matrix): void => {
    addProduct(weights, values[source], out);
    const size = sizes.get(values[source]) ?? normMax(values[source]);
    sizes.set(values[source], size);
    let reach = 0;
    for (let q = weights.data.length - weights.columns; q < weights.data.length; q++) reach += weights.data[q];
    squares += (size * reach) ** 2;
  };
  const isDistant = ({ piece }: Stage) =>
    piece.power === 1 && wholePanel(piece).nodal && piece.to - piece.from <= 2 * (targets[0].piece.from - piece.to);
  const distant = past.filter(isDistant);
  const unit = offsetOf(targets[targets.length - 1], start);
  if (distant.length > 0)
    for (const [p, weights] of distantWeights(distant, targets, depth, unit).entries()) add(distant[p], weights);
  for (const stage of past) if (!isDistant(stage)) add(stage, fractionalWeights(stage.piece, targets, depth));
  return { known: out.data, noise: Number.isFinite(squares) ? Number.EPSILON * Math.sqrt(squares) : 0 };
}
