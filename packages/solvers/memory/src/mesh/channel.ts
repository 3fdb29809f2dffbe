import { gamma } from "@barycol/expression";
import { createMatrix, type Matrix } from "@barycol/linalg";
import { offsetOf, type Piece, type Spot } from "./piece";

/**
 * A derivative of an unknown, of whole or fractional order. The solvers seek each unknown's highest derivative v, of order
 * μ, and its Taylor coefficients cⱼ at the start for j < μ. The derivative of order β is then
 * Σ over j ≥ β of cⱼ (t - a)^(j - β) / Γ(j - β + 1), plus the integral of order μ - β of v (Diethelm 2010, §6.1).
 */
export interface Channel {
  readonly unknown: number;
  readonly order: number;
}

/** A solved piece. Each array has a row for each node, and a column for each point in space. */
export interface Stage {
  readonly piece: Piece;
  /** By channel. */
  readonly values: readonly Float64Array[];
}

/** The channels of a problem. The first ones are the unknowns themselves, in order. */
export interface Channels {
  readonly list: readonly Channel[];
  /** For each unknown, the position of its highest derivative. */
  readonly highest: readonly number[];
}

/** The order of the integral that gives a channel from the highest derivative. */
export function depthOf({ list, highest }: Channels, channel: number): number {
  const { unknown, order } = list[channel];
  const depth = list[highest[unknown]].order - order;
  return Math.abs(depth - Math.round(depth)) < 1e-14 ? Math.round(depth) : depth;
}

/** The number of conditions that an unknown needs. */
export const startCount = ({ list, highest }: Channels, unknown: number): number =>
  Math.ceil(list[highest[unknown]].order);

/** The factors of the Taylor coefficients in a channel, with a row for each target. */
export function taylorWeights(channels: Channels, channel: number, targets: readonly Spot[], start: number): Matrix {
  const { unknown, order } = channels.list[channel];
  const count = startCount(channels, unknown);
  const matrix = createMatrix(targets.length, count);
  for (let j = Math.ceil(order); j < count; j++) {
    const divisor = j === order ? 1 : gamma(j - order + 1);
    for (const [i, target] of targets.entries())
      matrix.data[i * count + j] = offsetOf(target, start) ** (j - order) / divisor;
  }
  return matrix;
}
