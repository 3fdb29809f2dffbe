import { chebyshev2Nodes } from "@barycol/nodes";
import type { BarycentricPiece, BoxField, StoredDerivative } from "@barycol/solution";
import { type LineGrid, pointOf, sampleLine } from "./grid";
import { basisTable } from "./rule";

/** A piece this much narrower than its distance from 0 keeps its nodes on [0, 1], where they are not rounded together. */
const NARROW = 1e-2;

/** The number of points that carry a piece's polynomials exactly. */
export function pointsPerPiece({ rule, orders }: LineGrid): number {
  return Math.max(2, rule.count + Math.max(...orders));
}

/** The state as values on Chebyshev points, with each derivative up to the unknown's order. */
export function lineField(grid: LineGrid, state: Float64Array): BoxField {
  const { nodes, weights } = chebyshev2Nodes(pointsPerPiece(grid));
  const table = basisTable(grid.rule.count, nodes);
  const pieces = grid.halfWidths.map((half, p): BarycentricPiece => {
    const [from, to] = [grid.edges[p], grid.edges[p + 1]];
    return half < NARROW * Math.abs(from)
      ? { kind: "barycentric", from, to, weights, nodes: nodes.map((s) => (1 + s) / 2), power: 1 }
      : { kind: "barycentric", from, to, weights, nodes: nodes.map((s) => pointOf(grid.edges, p, s)) };
  });
  const derivatives: StoredDerivative[] = [];
  const values = grid.orders.map((order, unknown) => {
    for (let d = 1; d <= order; d++)
      derivatives.push({ unknown, orders: [d], values: sampleLine(grid, state, unknown, d, table) });
    return sampleLine(grid, state, unknown, 0, table);
  });
  return { kind: "box", patches: [{ axes: [{ variable: 0, pieces }], values, derivatives }] };
}
