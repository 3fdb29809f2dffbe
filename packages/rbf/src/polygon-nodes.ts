import { checkPositive, pickByName, refuseArgument } from "@barycol/nodes";
import { boxOf } from "./functions";
import { nearestOnEdge, type Polygon, signedArea } from "./polygon";

/** A grid, Halton points, or a grid with a layer of nodes just inside the edge, where one-sided derivatives need them. */
export type NodeLayout = "equispaced" | "scattered" | "layered";

export interface PolygonNodes {
  /** x and y of each node in turn: first those round the edge, from the first vertex on, and then those inside. */
  readonly points: Float64Array;
  /** For each side, the position of the node at its first vertex; and then the number of nodes on the edge. */
  readonly starts: readonly number[];
}

/** Fractions of a box that has so many gaps each way, in the order in which they are tried. */
type Candidates = (gaps: readonly number[]) => number[][];

/** The digits of a number in a base, mirrored at the point (Halton 1960). */
function radicalInverse(index: number, base: number): number {
  return index === 0 ? 0 : ((index % base) + radicalInverse(Math.floor(index / base), base)) / base;
}

const grid: Candidates = ([a, b]) => Array.from({ length: a * b }, (_, j) => [Math.floor(j / b) / a, (j % b) / b]);
const halton: Candidates = ([a, b]) =>
  Array.from({ length: 3 * a * b }, (_, j) => [2, 3].map((base) => radicalInverse(j + 1, base)));

/** In spacings: the depth of the layer, and the least distance of the rest from the edge and from each other (empirical). */
const LAYOUTS: Readonly<Record<NodeLayout, { candidates: Candidates; layer: number; margin: number; apart: number }>> =
  {
    equispaced: { candidates: grid, layer: 0, margin: 0.4, apart: 0 },
    scattered: { candidates: halton, layer: 0, margin: 0.4, apart: 0.7 },
    layered: { candidates: grid, layer: 0.3, margin: 0.8, apart: 0 },
  };
const MOST_CELLS = 1e6;

/** Nodes on the edge of a polygon and inside it, at one spacing or at one for x and one for y. */
export function polygonNodes(
  polygon: Polygon,
  spacing: number | readonly number[],
  layout: NodeLayout = "layered",
): PolygonNodes {
  const { candidates, layer, margin, apart } = pickByName("layout of nodes", LAYOUTS, layout);
  const steps = typeof spacing === "number" ? [spacing, spacing] : [spacing[0], spacing[1]];
  for (const step of steps) checkPositive("The spacing", step);
  const area = polygon.length > 2 ? signedArea(polygon) : 0;
  if (!(Math.abs(area) > 0))
    refuseArgument("The polygon has no area. Give three or more vertices [x, y] that are not in line.");
  const { middle, half } = boxOf(polygon.flat());
  const gaps = half.map((length, k) => Math.max(1, Math.round((2 * length) / steps[k])));
  if (gaps[0] * gaps[1] > MOST_CELLS) refuseArgument(`This spacing would give ${gaps[0] * gaps[1]} nodes. Raise it.`);
  const nodes: number[][] = [];
  const starts = polygon.map((a, j) => {
    const side = a.map((x, k) => polygon[(j + 1) % polygon.length][k] - x);
    const length = Math.hypot(side[0] / steps[0], side[1] / steps[1]);
    const count = length > 0 ? Math.max(1, Math.round(length)) : 0;
    return nodes.push(...Array.from({ length: count }, (_, i) => a.map((x, k) => x + (side[k] * i) / count))) - count;
  });
  const onEdge = nodes.length;
  const least = Math.min(...steps);
  function offer([x, y]: readonly number[], depth: number, distance: number): void {
    const isCrowded = distance > 0 && nodes.some(([u, v]) => (x - u) ** 2 + (y - v) ** 2 < (distance * least) ** 2);
    if (!isCrowded && nearestOnEdge(polygon, x, y).depth > depth * least) nodes.push([x, y]);
  }
  for (let j = 0; j < onEdge && layer > 0; j++) {
    const [[x, y], [u, v]] = [nodes[j], nodes[(j + 1) % onEdge]];
    const inward = (Math.sign(area) * layer * least) / Math.hypot(u - x, v - y);
    offer([(x + u) / 2 - inward * (v - y), (y + v) / 2 + inward * (u - x)], 0.9 * layer, 0.9 * layer);
  }
  for (const fractions of candidates(gaps))
    offer(
      fractions.map((fraction, k) => middle[k] + (2 * fraction - 1) * half[k]),
      margin,
      apart,
    );
  return { points: Float64Array.from(nodes.flat()), starts: [...starts, onEdge] };
}
