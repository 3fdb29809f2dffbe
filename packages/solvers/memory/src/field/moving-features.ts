import { createFeatureFinder, type Space } from "@barycol/discretization";
import { dependsOn, type Formula, variablesOf, visit } from "@barycol/expression";
import { isData } from "../formulas/exact-differences";
import { sampledPiece } from "../formulas/hidden-features";
import type { Piece } from "../mesh/piece";

/** `time` if a piece is too long to see a feature; the nearest grid point if the mesh is too coarse to; or nothing. */
export type MovingFeatureTest = (piece: Piece, space: Space) => "time" | number | undefined;

/** Looks at data in which space and time do not come apart, such as a pulse at one place and instant. */
export function movingFeatures(
  formulas: readonly Formula[],
  time: number,
  edges: readonly number[],
): MovingFeatureTest {
  const isMixed = (f: Formula) => variablesOf(f).length > 1 && variablesOf(f).includes(time);
  const parts: Formula[] = [];
  visit(formulas, (node) => {
    if (node.kind !== "operation") return false;
    const comesApart =
      ["+", "-", "*", "negate"].includes(node.name) || (node.name === "/" && !isMixed(node.operands[1]));
    if (comesApart || !isData(node) || dependsOn(node, ({ kind }) => kind === "integral")) return true;
    if (isMixed(node)) parts.push(node);
    return false;
  });
  const find = createFeatureFinder(parts, time + 1);
  return (piece, { grid }) => {
    const instants = find && sampledPiece(piece, edges);
    if (!find || !instants || !grid) return undefined;
    const axes = grid.axes.map(({ from, pieces, nodes }) => ({
      edges: [from, ...pieces.map(({ interpolation }) => interpolation.to)],
      points: nodes,
    }));
    const [feature] = find([...axes, instants]);
    if (!feature) return undefined;
    const place = feature.point.slice(0, time);
    if (find([...place.map((x) => ({ edges: [x, x], points: Float64Array.of(x) })), instants]).length > 0)
      return "time";
    const nearest = (nodes: Float64Array, x: number) =>
      nodes.reduce((best, node, j) => (Math.abs(node - x) < Math.abs(nodes[best] - x) ? j : best), 0);
    return grid.axes.reduce((index, { nodes, count }, a) => index * count + nearest(nodes, place[a]), 0);
  };
}
