import { checkWholeNumber } from "./arguments";
import { affineMap } from "./maps";
import type { Interval, NodeSet, Quadrature } from "./types";
import { alternating } from "./weights";

/** sin(π (2j - offset) / divisor) on the interval. Sines of centred angles are symmetric to the bit; cosines are not. */
function sines(count: number, offset: number, divisor: number, interval: Interval): Float64Array {
  const { at } = affineMap(interval);
  const nodes = new Float64Array(count);
  for (let j = 0; j < count; j++) nodes[j] = at(Math.sin((Math.PI * (2 * j - offset)) / divisor));
  return nodes;
}

/**
 * Chebyshev points of the second kind: the extrema, with both ends. The weights alternate and are halved at the ends
 * (Berrut & Trefethen 2004, §5). A single point is the midpoint.
 */
export function chebyshev2Nodes(count: number, interval: Interval = [-1, 1]): NodeSet {
  checkWholeNumber("count", count, 1);
  const nodes = sines(count, count - 1, 2 * Math.max(count - 1, 1), interval);
  return { nodes, weights: alternating(count, (j) => (j === 0 || j === count - 1 ? 0.5 : 1)) };
}

/** Chebyshev points of the first kind: the zeros, with neither end. */
export function chebyshev1Nodes(count: number, interval: Interval = [-1, 1]): NodeSet {
  checkWholeNumber("count", count, 1);
  const weights = alternating(count, (j) => Math.sin((Math.PI * (Math.min(j, count - 1 - j) + 0.5)) / count));
  return { nodes: sines(count, count - 1, 2 * count, interval), weights };
}

/** Chebyshev–Radau points cos(2πk / (2 count - 1)), with the right end (Baltensperger 2000). */
export function chebyshevRadauNodes(count: number, interval: Interval = [-1, 1]): NodeSet {
  checkWholeNumber("count", count, 1);
  const divisor = 2 * count - 1;
  const weights = alternating(count, (j) => (j === count - 1 ? 0.5 : Math.sin((Math.PI * (j + 0.5)) / divisor)));
  return { nodes: sines(count, count - 1.5, divisor, interval), weights };
}

/** 1 - 2 Σ cos(2kθ) / (4k² - 1) at θ = π step(j) / turn, for symmetric nodes. A term at 2k = turn counts half. */
function cosineSums(count: number, turn: number, step: (index: number) => number): Float64Array {
  const cosines = Float64Array.from({ length: turn }, (_, m) => Math.cos((2 * Math.PI * m) / turn));
  const sums = new Float64Array(count);
  for (let j = 0; 2 * j < count; j++) {
    const multiple = step(j);
    let sum = 0;
    for (let k = (count - 1) >> 1; k > 0; k--) {
      sum += ((2 * k === turn ? 1 : 2) * cosines[(k * multiple) % turn]) / (4 * k * k - 1);
    }
    sums[j] = 1 - sum;
    sums[count - 1 - j] = 1 - sum;
  }
  return sums;
}

/** The interpolatory rule on Chebyshev points of the second kind (Clenshaw & Curtis 1960). */
export function clenshawCurtis(count: number, interval: Interval = [-1, 1]): Quadrature {
  if (count === 1) return fejer(1, interval);
  const { nodes, weights: halves } = chebyshev2Nodes(count, interval);
  const spacing = (interval[1] - interval[0]) / (count - 1);
  const sums = cosineSums(count, count - 1, (j) => j);
  return { nodes, weights: sums.map((sum, j) => sum * spacing * Math.abs(halves[j])) };
}

/** The interpolatory rule on Chebyshev points of the first kind (Fejér 1933). */
export function fejer(count: number, interval: Interval = [-1, 1]): Quadrature {
  const { nodes } = chebyshev1Nodes(count, interval);
  const spacing = (interval[1] - interval[0]) / count;
  return { nodes, weights: cosineSums(count, 2 * count, (j) => 2 * j + 1).map((sum) => sum * spacing) };
}
