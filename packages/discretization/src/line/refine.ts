import { pointOf, seriesOf } from "./grid";
import { stiffnessOf } from "./stiffness";
import type { LineSystem, LineTerm } from "./system";

export interface PieceTail {
  /** The last Legendre coefficients, relative to the unknown's magnitude, for the worst unknown. */
  readonly size: number;
  /** Their ratio to those a little earlier. Far above 1, they are the echo of a layer that lies in another piece. */
  readonly rise: number;
}

export function pieceTails({ grid }: LineSystem, state: Float64Array, scales: readonly number[]): PieceTail[] {
  const series = seriesOf(grid, state);
  return grid.halfWidths.map((_, p) => {
    let tail: PieceTail = { size: 0, rise: 0 };
    for (let k = 0; k < grid.orders.length; k++) {
      const pair = (end: number): number => Math.max(Math.abs(series[end - 1]), Math.abs(series[end - 2]));
      const end = p * grid.width + grid.starts[k + 1];
      const size = pair(end) / scales[k];
      if (size > tail.size) tail = { size, rise: pair(end) / pair(end - Math.max(2, 2 * grid.orders[k] - 1)) };
    }
    return tail;
  });
}

/** Where to cut a piece, in [-1, 1], so that the part around s is a quarter as wide. */
export function cutsAround(s: number): number[] {
  return Math.abs(s) > 0.6 ? [Math.sign(s) / 2] : [s - 0.25, s + 0.25];
}

/** The edges with these cuts of each piece. Cuts that would leave too few doubles in a piece are left out. */
export function cutPieces(edges: readonly number[], cuts: readonly (readonly number[] | undefined)[]): number[] {
  const length = edges[edges.length - 1] - edges[0];
  const result = [edges[0]];
  for (let p = 0; p < edges.length - 1; p++) {
    for (const s of [...(cuts[p] ?? [])].sort((a, b) => a - b)) {
      const x = pointOf(edges, p, s);
      const least = Math.max(2000 * Number.EPSILON * Math.abs(x), 1e-45 * length, (edges[p + 1] - edges[p]) / 20);
      if (x - result[result.length - 1] > least && edges[p + 1] - x > least) result.push(x);
    }
    result.push(edges[p + 1]);
  }
  return result;
}

/**
 * Splits the pieces whose tails are above `target`. Gauss collocation does not damp what it cannot resolve, so one
 * missed layer raises the tails of all stiff pieces alike. While there are such echoes, only the places where a layer
 * can lie are refined: ends, breakpoints and turning points, and failing those the pieces with the steepest tail, as in
 * Lee & Greengard (1997).
 */
export function refineEdges(
  system: LineSystem,
  terms: readonly LineTerm[],
  tails: readonly PieceTail[],
  target: number,
): number[] {
  const { grid, model } = system;
  const { edges, halfWidths } = grid;
  const fixed = new Set([model.from, ...model.breakpoints, model.to]);
  const stiffness = tails.map((_, p) => stiffnessOf(system, terms, p));
  const fails = tails.map(({ size }) => size > target);
  const echoes = tails.map(({ rise }, p) => fails[p] && stiffness[p].stiff && !stiffness[p].waves && rise > 3);
  const hasEchoes = echoes.includes(true);
  const sites = stiffness.map(({ stiff, turning }, p) => [
    ...(fixed.has(edges[p]) ? [-1] : []),
    ...(fixed.has(edges[p + 1]) ? [1] : []),
    ...(stiff && turning !== undefined ? [turning] : []),
  ]);
  const cuts = tails.map((tail, p): number[] => {
    if (stiffness[p].stiff && sites[p].length > 0 && (hasEchoes || fails[p])) return sites[p].flatMap(cutsAround);
    if (!fails[p] || echoes[p]) return [];
    // Coefficients that fall slowly beside an end, in a piece already small, mean a singularity at that end.
    const isSingular = sites[p].length === 1 && tail.rise > 0.2 && halfWidths[p] < (model.to - model.from) / 10;
    if (isSingular) return cutsAround(sites[p][0]);
    return tail.size > 1e5 * target && !hasEchoes ? [-1 / 3, 1 / 3] : [0];
  });
  if (!hasEchoes) return cutPieces(edges, cuts);
  const atSites = cuts.map((list, p) => (stiffness[p].stiff && sites[p].length > 0 ? list : []));
  if (cutPieces(edges, atSites).length > edges.length) return cutPieces(edges, cuts);
  const order = Math.max(2, ...grid.orders);
  const steepness = tails.map(({ size }, p) =>
    stiffness[p].stiff ? Math.log2(size) - order * Math.log2(halfWidths[p]) : Number.NEGATIVE_INFINITY,
  );
  const steepest = steepness.reduce((a, b) => Math.max(a, b));
  return cutPieces(
    edges,
    cuts.map((list, p) => (steepness[p] >= steepest - 4 ? [0] : list)),
  );
}

/** Splits the pieces that are too long for the operator's waves, whose resonance would otherwise go unseen. */
export function resolveWaves(system: LineSystem, terms: readonly LineTerm[]): number[] {
  const { edges, halfWidths } = system.grid;
  return cutPieces(
    edges,
    halfWidths.map((_, p) => (stiffnessOf(system, terms, p).waves ? [0] : [])),
  );
}
