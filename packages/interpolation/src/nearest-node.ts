/** The index of the node nearest to x, by bisection of ascending nodes. */
export function nearestNode(nodes: Float64Array, x: number): number {
  let low = 0;
  let high = nodes.length - 1;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (nodes[middle] <= x) low = middle;
    else high = middle;
  }
  return x - nodes[low] <= nodes[high] - x ? low : high;
}
