import { BarycolError } from "@barycol/errors";
import { gaussLegendre } from "@barycol/nodes";
import type { BarycentricPiece, Piece } from "../field";
import type { Rule } from "./sampler";

function unmapped({ from, to, power = 1, mirrored }: BarycentricPiece, s: number): number {
  return mirrored ? to - (to - from) * (1 - s) ** power : from + (to - from) * s ** power;
}

/** The nodes of a piece in its variable's own coordinate. */
export function nodesOf(piece: Piece): Float64Array {
  return piece.kind === "barycentric" && piece.power ? piece.nodes.map((s) => unmapped(piece, s)) : piece.nodes;
}

/** The nodes of a piece, with its ends if they are not among them. */
function fencesOf(nodes: Float64Array, from: number, to: number): number[] {
  return [...(nodes[0] > from ? [from] : []), ...nodes, ...(nodes[nodes.length - 1] < to ? [to] : [])];
}

/** Points for looking at a solution: the ends, the nodes, and `between` more in each gap. Their weights are 1. */
export function probeRule(between: number): (piece: Piece) => Rule {
  return (piece) => {
    const fences = fencesOf(nodesOf(piece), piece.from, piece.to);
    const inGap = (left: number, j: number): number[] =>
      Array.from({ length: between + 1 }, (_, k) => left + ((fences[j + 1] - left) * k) / (between + 1));
    const nodes =
      piece.kind === "instants" ? piece.nodes : Float64Array.from([...fences.slice(0, -1).flatMap(inGap), piece.to]);
    return { nodes, weights: nodes.map(() => 1) };
  };
}

/**
 * A Gauss rule of `PANEL_POINTS` spans `PANEL_GAPS` gaps between nodes. Panels follow mapped nodes, and three points to a
 * gap integrate a fourth power of the interpolant to rounding (empirical).
 */
const PANEL_GAPS = 8;
const PANEL_POINTS = 24;
/** A local interpolant changes its polynomial at every node, so each gap is a panel. */
const LOCAL_POINTS = 6;

function compositeGauss(panels: readonly number[], count: number, parts: number): Rule {
  const fences = panels.flatMap((from, k) =>
    k + 1 < panels.length
      ? Array.from({ length: parts }, (_, j) => from + ((panels[k + 1] - from) * j) / parts)
      : [from],
  );
  const gauss = gaussLegendre(count);
  const rule = {
    nodes: new Float64Array((fences.length - 1) * count),
    weights: new Float64Array((fences.length - 1) * count),
  };
  for (let panel = 0; panel < fences.length - 1; panel++) {
    const half = (fences[panel + 1] - fences[panel]) / 2;
    for (let j = 0; j < count; j++) {
      rule.nodes[panel * count + j] = fences[panel] + half * (1 + gauss.nodes[j]);
      rule.weights[panel * count + j] = half * gauss.weights[j];
    }
  }
  return rule;
}

function panelRule(nodes: Float64Array, from: number, to: number, parts: number): Rule {
  const fences = fencesOf(nodes, from, to);
  const gaps = fences.length - 1;
  const panels = Math.ceil(gaps / PANEL_GAPS);
  return compositeGauss(
    Array.from({ length: panels + 1 }, (_, k) => fences[Math.round((k * gaps) / panels)]),
    PANEL_POINTS,
    parts,
  );
}

/** A rule that integrates smooth formulas in the interpolant over one piece, with each panel cut into `parts`. */
export function quadratureRule(piece: Piece, parts = 1): Rule {
  const { from, to } = piece;
  if (piece.kind === "instants") {
    throw new BarycolError(
      "UNSUPPORTED",
      'A solution kept only at "times" cannot be integrated over time. Give the instant, or leave "times" out.',
    );
  }
  if (piece.kind === "local") return compositeGauss(fencesOf(piece.nodes, from, to), LOCAL_POINTS, parts);
  if (piece.kind !== "barycentric" || !piece.power) return panelRule(piece.nodes, from, to, parts);
  const { power, mirrored } = piece;
  const { nodes, weights } = panelRule(piece.nodes, 0, 1, parts);
  return {
    nodes: nodes.map((s) => unmapped(piece, s)),
    weights: weights.map(
      (weight, j) => weight * (to - from) * power * (mirrored ? 1 - nodes[j] : nodes[j]) ** (power - 1),
    ),
  };
}
