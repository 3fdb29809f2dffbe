import { ascendingOrder } from "./ascending-order";
import type { NodeSet } from "./types";
import { floaterHormannWeights, lagrangeWeights } from "./weights";

/** Any distinct nodes, sorted, with the polynomial's weights, or with Floater and Hormann's if `blend` is given. */
export function givenNodes(points: ArrayLike<number>, blend?: number): NodeSet {
  const nodes = Float64Array.from(ascendingOrder(points), (j) => points[j]);
  return { nodes, weights: blend === undefined ? lagrangeWeights(nodes) : floaterHormannWeights(nodes, blend) };
}
