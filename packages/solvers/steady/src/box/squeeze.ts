import type { CoordinateMap } from "@barycol/nodes";

/** How strongly a piece's nodes are drawn to its start and its end: their spacing there falls like e^−squeeze. */
export type Squeeze = readonly [number, number];

export const PLAIN: Squeeze = [0, 0];

/** Beyond this the first nodes would be a few roundings apart. */
export const MOST_SQUEEZE = 16;

const logistic = (z: number): number => 1 / (1 + Math.exp(-z));

/**
 * A stretch of the logistic curve. It is conformal in a strip, so rational interpolation on the moved nodes still
 * converges geometrically (Baltensperger, Berrut & Noël 1999), and it is exponential towards the ends, where a power
 * of the distance becomes smooth.
 */
export function squeezeMap([start, end]: Squeeze, from: number, to: number): Pick<CoordinateMap, "at"> | undefined {
  if (start + end === 0) return undefined;
  const unit = (to - from) / (logistic(end) - logistic(-start));
  return {
    at(s) {
      if (Math.abs(s) === 1) return s < 0 ? from : to;
      const z = (end - start + s * (start + end)) / 2;
      return s < 0 ? from + unit * (logistic(z) - logistic(-start)) : to - unit * (logistic(-z) - logistic(-end));
    },
  };
}

/** The spacing at one end, relative to that of nodes which are not moved. */
export function endSpacing(squeeze: Squeeze, side: number): number {
  const [start, end] = squeeze;
  return start + end === 0
    ? 1
    : ((start + end) * logistic(squeeze[side]) * logistic(-squeeze[side])) / (logistic(end) - logistic(-start));
}

/** The points that the map itself calls for: the strip in which a solution is analytic narrows as it grows (empirical). */
export function pointsFor([start, end]: Squeeze, accuracy: number): number {
  return Math.ceil(-0.22 * Math.log(accuracy) * (start + end + 3));
}
