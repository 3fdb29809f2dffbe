import { cardinalRow } from "@barycol/interpolation";
import type { Matrix } from "@barycol/linalg";
import { checkPositive, checkWholeNumber, lagrangeWeights, type NodeSet, refuseArgument } from "@barycol/nodes";

/**
 * Finite differences of second order on ascending nodes that are evenly or smoothly spaced: the narrowest centred
 * stencil, and `order + 2` points where that would pass an end. With a period, the stencils wrap round.
 */
export function finiteDifferenceMatrix({ nodes }: Pick<NodeSet, "nodes">, order = 1, period?: number): Matrix {
  checkWholeNumber("order", order, 0);
  if (period !== undefined) checkPositive("period", period);
  const count = nodes.length;
  const reach = Math.ceil(order / 2);
  if (period === undefined && count <= order) {
    refuseArgument(
      `Differences of order ${order} need at least ${order + 1} nodes, and there are ${count}. Add nodes.`,
    );
  }
  const data = new Float64Array(count * count);
  const wrap = (j: number): number => ((j % count) + count) % count;
  for (let i = 0; i < count; i++) {
    const isCentred = period !== undefined || (i >= reach && i + reach < count);
    const length = isCentred ? 2 * reach + 1 : Math.min(order + 2, count);
    const first = isCentred ? i - reach : i < reach ? 0 : count - length;
    const stencil = Float64Array.from(
      { length },
      (_, m) => nodes[wrap(first + m)] - nodes[i] + (period ?? 0) * Math.floor((first + m) / count),
    );
    const row = cardinalRow({ nodes: stencil, weights: lagrangeWeights(stencil) }, 0, order);
    for (let m = 0; m < length; m++) data[i * count + wrap(first + m)] += row[m];
  }
  return { rows: count, columns: count, data };
}
