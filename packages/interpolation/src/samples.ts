import { ascendingOrder, checkFinite, checkPositive, refuseArgument } from "@barycol/nodes";
import type { Basis } from "./basis";

/** Values at ascending, distinct nodes. */
export interface Samples {
  readonly nodes: Float64Array;
  readonly values: Float64Array;
}

/** A copy of the values. A NaN, or a count other than that of the nodes, is refused by index. */
export function checkValues(name: string, values: ArrayLike<number>, count: number): Float64Array {
  checkFinite(name, values);
  if (values.length !== count) {
    const fault = values.length < count ? `${name}[${values.length}] is missing` : `${name}[${count}] has no node`;
    refuseArgument(`There are ${count} nodes and ${values.length} values: ${fault}. Give one value for each node.`);
  }
  return Float64Array.from(values);
}

/** Refuses a basis whose nodes do not ascend within one period, or whose weights do not match them. */
export function checkBasis(basis: Basis): void {
  checkFinite("nodes", basis?.nodes);
  const { nodes, weights, period } = basis;
  if (nodes.length === 0) refuseArgument("nodes is empty. Give at least one node.");
  const fault = nodes.findIndex((x, j) => x <= nodes[j - 1]);
  if (fault >= 0) refuseArgument(`nodes[${fault}] is not above the node before it. Use givenNodes, which sorts them.`);
  const zero = checkValues("weights", weights, nodes.length).indexOf(0);
  if (zero >= 0) refuseArgument(`weights[${zero}] is 0, which drops its node. Leave that node out.`);
  if (period === undefined) return;
  checkPositive("period", period);
  if (nodes[nodes.length - 1] - nodes[0] >= period) {
    refuseArgument(`The nodes span a whole period of ${period} or more. Keep those of one period, without its end.`);
  }
}

/** Checks samples in any order, and sorts them. */
export function sortSamples(x: ArrayLike<number>, y: ArrayLike<number>): Samples {
  const order = ascendingOrder(x, "x");
  const values = checkValues("y", y, x.length);
  return { nodes: Float64Array.from(order, (j) => x[j]), values: Float64Array.from(order, (j) => values[j]) };
}
