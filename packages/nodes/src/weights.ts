import { checkPositive, checkWholeNumber, refuseArgument } from "./arguments";
import { ascendingOrder } from "./ascending-order";

const BIG = 2 ** 200;

/** The least size of a weight beside a largest of 1. One that underflowed to 0 would drop its node. */
export const LEAST_WEIGHT = 2 ** -1000;

/** The sizes with alternating signs, the first positive. */
export function alternating(count: number, size: (index: number) => number = () => 1): Float64Array {
  const weights = new Float64Array(count);
  for (let j = 0; j < count; j++) weights[j] = j % 2 === 0 ? size(j) : -size(j);
  return weights;
}

/** 1 / ∏ₖ factor(xⱼ - xₖ), largest 1. The products leave the double range near 1000 nodes, so exponents go apart. */
function reciprocalProducts(nodes: ArrayLike<number>, factor: (difference: number) => number): Float64Array {
  const count = nodes.length;
  const mantissas = new Float64Array(count);
  const exponents = new Float64Array(count);
  for (let j = 0; j < count; j++) {
    let product = 1;
    let exponent = 0;
    for (let k = 0; k < count; k++) {
      if (k !== j) product *= factor(nodes[j] - nodes[k]);
      const size = Math.abs(product);
      if (size > BIG || size < 1 / BIG || k === count - 1) {
        const shift = Math.floor(Math.log2(size));
        product /= 2 ** shift;
        exponent += shift;
      }
    }
    mantissas[j] = product;
    exponents[j] = exponent;
  }
  const least = exponents.reduce((a, b) => Math.min(a, b));
  return mantissas.map((mantissa, j) => Math.max(2 ** (least - exponents[j]), LEAST_WEIGHT) / mantissa);
}

/** Weights of the polynomial through distinct nodes in any order: 1 / ∏ₖ (xⱼ - xₖ), scaled so that none exceeds 1. */
export function lagrangeWeights(nodes: ArrayLike<number>): Float64Array {
  ascendingOrder(nodes);
  return reciprocalProducts(Float64Array.from(nodes), (difference) => difference);
}

/** Weights of the trigonometric polynomial through nodes within one period: 1 / ∏ₖ sin(π (xⱼ - xₖ) / period). */
export function trigonometricWeights(nodes: ArrayLike<number>, period: number): Float64Array {
  checkPositive("period", period);
  const order = ascendingOrder(nodes);
  if (nodes[order[order.length - 1]] - nodes[order[0]] >= period) {
    refuseArgument(`The nodes span a whole period of ${period} or more. Keep those of one period, without its end.`);
  }
  return reciprocalProducts(nodes, (difference) => Math.sin((Math.PI * difference) / period));
}

/**
 * Weights of the rational interpolant that blends all polynomials through `blend + 1` neighbouring nodes. It has no
 * real pole and converges with order `blend + 1` (Floater & Hormann 2007). The nodes may come in any order.
 */
export function floaterHormannWeights(nodes: ArrayLike<number>, blend: number): Float64Array {
  const order = ascendingOrder(nodes);
  const count = order.length;
  checkWholeNumber("blend", blend, 0);
  if (blend >= count) refuseArgument(`blend is ${blend}, but ${count} nodes allow at most ${count - 1}. Lower it.`);
  if (blend === count - 1) return lagrangeWeights(nodes);
  const x = Float64Array.from(order, (j) => nodes[j]);
  // Distances are measured in a quarter of the mean window, its capacity, which keeps the products near 1.
  const unit = (blend * (x[count - 1] - x[0])) / (4 * (count - 1));
  const weights = new Float64Array(count);
  for (let k = 0; k < count; k++) {
    let sum = 0;
    for (let first = Math.max(0, k - blend); first <= Math.min(k, count - 1 - blend); first++) {
      let product = 1;
      for (let j = first; j <= first + blend; j++) if (j !== k) product *= unit / Math.abs(x[k] - x[j]);
      sum += product;
    }
    if (!(sum > 0 && sum < Infinity)) refuseArgument(`blend ${blend} is too high for nodes this uneven. Lower it.`);
    weights[order[k]] = k % 2 === 0 ? sum : -sum;
  }
  return weights;
}
