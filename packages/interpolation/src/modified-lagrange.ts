import type { NodeSet } from "@barycol/nodes";
import { nearestNode } from "./nearest-node";

const BIG = 2 ** 400;

/**
 * The polynomial's value in the form ∏ (x - xⱼ) Σ wⱼ fⱼ / (x - xⱼ), which is backward stable on any nodes and beyond
 * them (Higham 2004). The product is taken relative to that of the nearest node, so the weights' scale drops out.
 */
export function modifiedLagrange({ nodes, weights }: NodeSet, values: Float64Array, x: number): number {
  const k = nearestNode(nodes, x);
  const offset = x - nodes[k];
  if (offset === 0) return values[k];
  let product = 1;
  let exponent = 0;
  let sum = weights[k] * values[k];
  for (let j = 0; j < nodes.length; j++) {
    if (j === k) continue;
    const distance = x - nodes[j];
    sum += weights[j] * values[j] * (offset / distance);
    product *= distance / (nodes[k] - nodes[j]);
    if (Math.abs(product) > BIG) {
      product /= BIG;
      exponent++;
    }
  }
  return sum === 0 ? 0 : product * (sum / weights[k]) * BIG ** exponent;
}
