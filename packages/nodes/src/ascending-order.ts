import { checkFinite, refuseArgument } from "./arguments";

/** The indices that sort the nodes. An empty list, a NaN and a repeated node are refused, by index. */
export function ascendingOrder(nodes: ArrayLike<number>, name = "nodes"): number[] {
  checkFinite(name, nodes);
  if (nodes.length === 0) refuseArgument(`${name} is empty. Give at least one node.`);
  const order = Array.from({ length: nodes.length }, (_, j) => j).sort((i, j) => nodes[i] - nodes[j]);
  for (let k = 1; k < order.length; k++) {
    const [i, j] = [order[k - 1], order[k]];
    if (nodes[i] === nodes[j]) {
      refuseArgument(`${name}[${i}] and ${name}[${j}] are both ${nodes[j]}, and nodes must differ. Leave one out.`);
    }
  }
  return order;
}
