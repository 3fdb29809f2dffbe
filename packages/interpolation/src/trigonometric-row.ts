import type { Matrix } from "@barycol/linalg";
import { checkPositive, type NodeSet } from "@barycol/nodes";
import { nearestNode } from "./nearest-node";
import { checkRow, rowMatrix, setNegativeSum } from "./row-matrix";
import { invertSeries, productTerm } from "./taylor-series";

/** The node nearest to x on the circle. */
export function nearestPeriodicNode(nodes: Float64Array, period: number, x: number): number {
  const wrapped = x - period * Math.floor((x - nodes[0]) / period);
  const k = nearestNode(nodes, wrapped);
  return nodes[0] + period - wrapped < Math.abs(wrapped - nodes[k]) ? 0 : k;
}

/** Taylor coefficients in s of K = csc(rate s) or cot(rate s), from cot' = -(1 + cot²) and csc' = -csc cot. */
function kernelSeries(s: number, rate: number, isOdd: boolean, cot: Float64Array, csc: Float64Array): Float64Array {
  cot[0] = 1 / Math.tan(rate * s);
  if (isOdd) csc[0] = 1 / Math.sin(rate * s);
  for (let m = 1; m < cot.length; m++) {
    cot[m] = (-rate * ((m === 1 ? 1 : 0) + productTerm(cot, cot, m - 1))) / m;
    if (isOdd) csc[m] = (-rate * productTerm(csc, cot, m - 1)) / m;
  }
  return isOdd ? csc : cot;
}

/** Taylor coefficients in s of sin(rate s), which cancels the pole of either kernel, and of cos(rate s). */
function sineSeries(s: number, rate: number, length: number): [Float64Array, Float64Array] {
  const [sin, cos] = [new Float64Array(length), new Float64Array(length)];
  sin[0] = Math.sin(rate * s);
  cos[0] = Math.cos(rate * s);
  for (let m = 1; m < length; m++) {
    sin[m] = (rate * cos[m - 1]) / m;
    cos[m] = (-rate * sin[m - 1]) / m;
  }
  return [sin, cos];
}

/**
 * As `cardinalRow`, for the periodic interpolant Σ wⱼ K(x - xⱼ) fⱼ / Σ wⱼ K(x - xⱼ), where K(s) is csc(πs / period) for
 * an odd count of nodes and cot(πs / period) for an even one (Baltensperger 2002). x may lie in any period.
 */
export function trigonometricRow(
  { nodes, weights }: NodeSet,
  period: number,
  x: number,
  order = 0,
  out: Float64Array = new Float64Array(nodes.length),
): Float64Array {
  const count = nodes.length;
  checkRow(count, x, order, out);
  checkPositive("period", period);
  const [rate, isOdd, length] = [Math.PI / period, count % 2 === 1, order + 1];
  const k = nearestPeriodicNode(nodes, period, x);
  const near = x - period * Math.round((x - nodes[k]) / period);
  const [sin, cos] = sineSeries(near - nodes[k], rate, length);
  const [cot, csc, sums] = [new Float64Array(length), new Float64Array(length), new Float64Array(length)];
  const terms = new Float64Array(count * length);
  for (let j = 0; j < count; j++) {
    if (j === k) continue;
    // The shorter way round keeps the digits of a small angle; a whole turn changes the sign of csc.
    const turns = Math.round((near - nodes[j]) / period);
    const s = turns > 0 ? near - period - nodes[j] : near - (nodes[j] + turns * period);
    const kernel = kernelSeries(s, rate, isOdd, cot, csc);
    const weight = isOdd && turns !== 0 ? -weights[j] : weights[j];
    for (let m = 0; m < length; m++) {
      terms[j * length + m] = weight * kernel[m];
      sums[m] += weight * kernel[m];
    }
  }
  // Everything is multiplied by the sine that vanishes at node k, whose own term becomes wₖ or wₖ cos.
  const own = cos.map((term, m) => weights[k] * (isOdd ? Number(m === 0) : term));
  const reciprocal = own.map((term, m) => term + productTerm(sums, sin, m));
  invertSeries(reciprocal);
  const factor = sin.map((_, m) => productTerm(sin, reciprocal, m));
  for (let j = 0; j < count; j++) {
    out[j] = 0;
    for (let m = 0; m < length; m++) out[j] += terms[j * length + m] * factor[order - m];
  }
  if (order > 0) setNegativeSum(out, count, k);
  else out[k] = sin[0] === 0 ? 1 : own[0] * reciprocal[0];
  return out;
}

/** As `interpolationMatrix`, for periodic nodes. */
export function trigonometricMatrix(nodeSet: NodeSet, period: number, points: ArrayLike<number>, order = 0): Matrix {
  return rowMatrix(points, nodeSet.nodes.length, (x, row) => trigonometricRow(nodeSet, period, x, order, row));
}
