import type { Matrix } from "@barycol/linalg";
import type { NodeSet } from "@barycol/nodes";
import { nearestNode } from "./nearest-node";
import { checkRow, rowMatrix, setNegativeSum } from "./row-matrix";
import { invertSeries } from "./taylor-series";

/**
 * The derivative of the given order of every cardinal function at x, for polynomial and rational weights alike.
 *
 * The barycentric quotient is multiplied through by x - xₖ for the nearest node k, which leaves ℓⱼ = gⱼ / Σ g with
 * gⱼ = wⱼ (x - xₖ) / (x - xⱼ). Nothing is singular at xₖ any more, so one formula serves on, next to and between nodes.
 */
export function cardinalRow(
  nodeSet: NodeSet,
  x: number,
  order = 0,
  out: Float64Array = new Float64Array(nodeSet.nodes.length),
): Float64Array {
  const { nodes, weights } = nodeSet;
  const count = nodes.length;
  checkRow(count, x, order, out);
  const k = nearestNode(nodes, x);
  const offset = x - nodes[k];
  let sum = 0;
  for (let j = 0; j < count; j++) {
    out[j] = j === k ? weights[k] : weights[j] * (offset / (x - nodes[j]));
    sum += out[j];
  }
  if (order > 0) differentiateRow(nodeSet, x, k, order, sum, out);
  else for (let j = 0; j < count; j++) out[j] /= sum;
  return out;
}

/** Divides Taylor series. For m ≥ 1, coefficient m of gⱼ is wⱼ (xₖ - xⱼ) rᵐ⁺¹ with r = 1 / (xⱼ - x). */
function differentiateRow(
  { nodes, weights }: NodeSet,
  x: number,
  k: number,
  order: number,
  sum: number,
  row: Float64Array,
): void {
  const count = nodes.length;
  const series = new Float64Array(order + 1);
  series[0] = sum;
  for (let j = 0; j < count; j++) {
    if (j === k) continue;
    const r = 1 / (nodes[j] - x);
    let term = weights[j] * (nodes[k] - nodes[j]) * r;
    for (let m = 1; m <= order; m++) {
      term *= r;
      series[m] += term;
    }
  }
  invertSeries(series);
  for (let j = 0; j < count; j++) {
    if (j === k) continue;
    const r = 1 / (nodes[j] - x);
    let horner = 0;
    for (let m = 0; m < order; m++) horner = (horner + series[m]) * r;
    row[j] = row[j] * series[order] + weights[j] * (nodes[k] - nodes[j]) * r * horner;
  }
  setNegativeSum(row, count, k);
}

/** The matrix that takes values at the nodes to the interpolant's derivative of the given order at the points. */
export function interpolationMatrix(nodeSet: NodeSet, points: ArrayLike<number>, order = 0): Matrix {
  return rowMatrix(points, nodeSet.nodes.length, (x, row) => cardinalRow(nodeSet, x, order, row));
}
