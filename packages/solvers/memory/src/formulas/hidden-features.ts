import { createFeatureFinder, type SampledAxis } from "@barycol/discretization";
import { dependsOn, type Formula, substitute, variable, variablesOf, visit } from "@barycol/expression";
import { inside, nodeSpots, offsetOf, type Piece } from "../mesh/piece";
import { isData } from "./exact-differences";

/** Whether the data have something in a piece, such as a narrow pulse, that its nodes give no sign of. */
export type FeatureTest = (piece: Piece) => boolean;

/** Pieces shorter than this share of the domain are not searched: the data may well be singular at an edge. */
const SHORTEST = 1e-9;

/** What the nodes of a piece see. Between an edge and the node next to it, data such as 1/sqrt(t) rightly go beyond that. */
export function sampledPiece(piece: Piece, edges: readonly number[]): SampledAxis | undefined {
  const { from, to } = piece;
  if (to - from < SHORTEST * (edges[edges.length - 1] - edges[0])) return undefined;
  const points = Float64Array.from(nodeSpots(piece), (spot) => inside(piece, offsetOf(spot, 0)));
  return {
    edges: [edges.includes(from) ? points[0] : from, edges.includes(to) ? points[points.length - 1] : to],
    points,
  };
}

/** Looks at the parts of the formulas that depend on nothing but the variable `t`, or one variable of integration. */
export function hiddenFeatures(formulas: readonly Formula[], t: number, edges: readonly number[]): FeatureTest {
  const data: Formula[] = [];
  visit(formulas, (node) => {
    if (node.kind === "integral" && isData(node)) return false;
    const free = isData(node) ? variablesOf(node) : [];
    if (free.length !== 1 || free[0] < t || dependsOn(node, (part) => part.kind === "integral")) return true;
    data.push(substitute(node, (part) => (part.kind === "variable" ? variable(0) : undefined)));
    return false;
  });
  const find = createFeatureFinder(data, 1);
  return (piece) => {
    const axis = find && sampledPiece(piece, edges);
    return find !== undefined && axis !== undefined && find([axis]).length > 0;
  };
}
