import { checkInterval, checkWholeNumber } from "./arguments";
import { affineMap } from "./maps";
import type { Interval, NodeSet } from "./types";
import { alternating, LEAST_WEIGHT } from "./weights";

/**
 * Evenly spaced nodes with both ends, and the polynomial's binomial weights. Past about 15 nodes that polynomial is
 * ill-conditioned: pair the nodes with `floaterHormannWeights`.
 */
export function equispacedNodes(count: number, interval: Interval = [-1, 1]): NodeSet {
  checkWholeNumber("count", count, 1);
  const { at } = affineMap(interval);
  const degree = count - 1;
  const sizes = new Float64Array(count).fill(1);
  for (let j = (degree >> 1) - 1; j >= 0; j--)
    sizes[j] = Math.max((sizes[j + 1] * (j + 1)) / (degree - j), LEAST_WEIGHT);
  return {
    nodes: sizes.map((_, j) => at((2 * j - degree) / Math.max(degree, 1))),
    weights: alternating(count, (j) => sizes[Math.min(j, degree - j)]),
  };
}

/** Evenly spaced nodes of one period, without its right end, and the weights ±1 of trigonometric interpolation. */
export function periodicNodes(count: number, interval: Interval = [0, 2 * Math.PI]): NodeSet {
  checkWholeNumber("count", count, 1);
  checkInterval(interval);
  const [a, b] = interval;
  const weights = alternating(count);
  return { nodes: weights.map((_, j) => a + ((b - a) * j) / count), weights };
}
