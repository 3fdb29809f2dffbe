import type { NodeSet } from "@barycol/nodes";

/** How strongly a piece's nodes are drawn to its start and its end: their spacing there falls like e^−squeeze. */
export type Squeeze = readonly [number, number];

export const PLAIN: Squeeze = [0, 0];

/** The strongest squeeze of one end that keeps the first nodes many roundings apart. */
export function mostSqueeze(from: number, to: number, end: number): number {
  return Math.max(0, Math.min(24, Math.log((1e9 * (to - from)) / Math.abs(end === 0 ? from : to))));
}

const logistic = (z: number): number => 1 / (1 + Math.exp(-z));

/**
 * The weights for nodes that rounding has moved by `shifts`, such that the interpolant keeps its poles. To first order
 * log wⱼ changes by Σₖ (δₖ + δⱼ wₖ / wⱼ) / (xⱼ − xₖ). Without this, a layer of width h is noisy at ε / h.
 */
function followRounding({ nodes, weights }: NodeSet, shifts: Float64Array): Float64Array {
  return weights.map((weight, j) => {
    let change = 0;
    for (let k = 0; k < nodes.length; k++)
      if (k !== j) change += (shifts[k] + (shifts[j] * weights[k]) / weight) / (nodes[j] - nodes[k]);
    return weight * Math.exp(change);
  });
}

/**
 * Moves nodes from [-1, 1] to a piece along a stretch of the logistic curve. It is conformal in a strip, so rational
 * interpolation still converges geometrically (Baltensperger, Berrut & Noël 1999), and it is exponential towards the
 * ends, where a power of the distance becomes smooth. Undefined where plain nodes do as well.
 */
export function squeezer(
  [start, end]: Squeeze,
  from: number,
  to: number,
): ((standard: NodeSet) => NodeSet) | undefined {
  if (start + end === 0 && Math.abs(from) < 100 * (to - from)) return undefined;
  const offsetOf = (s: number): number => {
    const [inward, own] = [(1 - Math.abs(s)) / 2, s < 0 ? start : end];
    const reach = inward * (start + end);
    const part =
      start + end === 0
        ? inward
        : (Math.expm1(reach) * logistic(-own) * logistic(own - reach)) / (logistic(end) - logistic(-start));
    return (s < 0 ? part : -part) * (to - from);
  };
  return ({ nodes: standard, weights }) => {
    const offsets = standard.map(offsetOf);
    const origins = standard.map((s) => (s < 0 ? from : to));
    const nodes = origins.map((origin, j) => origin + offsets[j]);
    return {
      nodes,
      weights: followRounding(
        { nodes, weights },
        nodes.map((x, j) => x - origins[j] - offsets[j]),
      ),
    };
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
