import { createFeatureFinder, type SampledAxis } from "@barycol/discretization";
import {
  constant,
  dependsOn,
  enclose,
  evaluate,
  type Formula,
  type HiddenFeature,
  substitute,
  variable,
  variablesOf,
  visit,
} from "@barycol/expression";
import { inside, nodeSpots, offsetOf, type Piece } from "../mesh/piece";
import { isData } from "./exact-differences";
import { peakLines } from "./zero-curves";

/** Whether the data have something in a piece, such as a narrow pulse, that its nodes give no sign of. */
export type FeatureTest = (piece: Piece) => boolean;

/** Pieces shorter than this share of the domain are not searched: the data may well be singular at an edge. */
const SHORTEST = 1e-9;
const FAINTEST = 1e-20;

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

/** A kernel in two variables along the lines through its spots, each as a function of variable 0. */
function sectionsOf(kernel: Formula, pair: readonly number[], edges: readonly number[]): Formula[] {
  return pair.flatMap((fixed) =>
    peakLines(kernel, fixed, edges[0], edges[edges.length - 1]).map((at) =>
      substitute(kernel, (part) =>
        part.kind === "variable" ? (part.index === fixed ? constant(at) : variable(0)) : undefined,
      ),
    ),
  );
}

/** Looks at the parts of the formulas that depend on nothing but the variable `t` and variables of integration. */
export function hiddenFeatures(formulas: readonly Formula[], t: number, edges: readonly number[]): FeatureTest {
  const data: Formula[] = [];
  visit(formulas, (node) => {
    if (node.kind === "integral" && isData(node)) return false;
    const free = isData(node) ? variablesOf(node) : [];
    if (free.some((v) => v < t) || dependsOn(node, (part) => part.kind === "integral")) return true;
    if (free.length === 2) data.push(...sectionsOf(node, free, edges));
    if (free.length !== 1) return true;
    data.push(substitute(node, (part) => (part.kind === "variable" ? variable(0) : undefined)));
    return false;
  });
  const find = createFeatureFinder(data, 1);
  const peaks = new Map<Formula, number>();
  // The far tail of a pulse outgrows its samples on every piece, however short.
  const matters = ({ part, point }: HiddenFeature, { from, to }: Piece): boolean => {
    const size = Math.abs(evaluate(part, point));
    const peak = Math.max(size, peaks.get(part) ?? 0);
    if (peak < Number.POSITIVE_INFINITY) peaks.set(part, peak);
    return !enclose(part, [[from, to]]).every((bound) => Math.abs(bound) < FAINTEST * peak);
  };
  return (piece) => {
    const axis = find && sampledPiece(piece, edges);
    return find !== undefined && axis !== undefined && find([axis]).some((feature) => matters(feature, piece));
  };
}
