import { maxPieces } from "./first-edges";
import { pointOf, seriesOf } from "./grid";
import { type Stiffness, stiffnessOf } from "./stiffness";
import { createLineSystem, type LineSystem, type LineTerm } from "./system";
import { transferLine } from "./transfer";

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

/** Empirical: a stiff piece this much wider than its neighbour takes over a layer before that has died away. */
const STEEPEST_GRADING = 6;

/** The sides of a piece, as -1 and 1, that are ends of the interval or breakpoints. */
function fixedSides({ grid, model }: LineSystem, piece: number): number[] {
  return [-1, 1].filter((side) => {
    const x = grid.edges[side < 0 ? piece : piece + 1];
    return x === model.from || x === model.to || model.breakpoints.includes(x);
  });
}

/** Cuts towards each place in a stiff piece where a layer can lie. */
function siteCuts(system: LineSystem, { stiff, waves, turning, side: only }: Stiffness, piece: number): number[] {
  if (!stiff || waves) return [];
  const { halfWidths } = system.grid;
  const gaps = [-1, 1].filter((side) => halfWidths[piece] > STEEPEST_GRADING * halfWidths[piece + side]);
  const sides = [...fixedSides(system, piece), ...gaps].filter((side) => side === (only ?? side));
  return [...sides, ...(turning === undefined ? [] : [turning])].flatMap(cutsAround);
}

/**
 * Grades the pieces towards every place where the operator allows a layer, without solving anything. Even where the
 * solution has none, rounding excites one, and only graded pieces damp it.
 */
export function gradeLayers(start: LineSystem, state?: Float64Array): LineSystem {
  const { model, grid: first } = start;
  for (let system = start, round = 0; ; round++) {
    const { edges, halfWidths, rule } = system.grid;
    const { terms } = system.linearize(state ? transferLine(state, first, system.grid) : new Float64Array(system.size));
    const graded = cutPieces(
      edges,
      halfWidths.map((_, p) => siteCuts(system, stiffnessOf(system, terms, p), p)),
    );
    if (graded.length === edges.length || round === 24 || graded.length > maxPieces(model, 2 * rule.count))
      return system;
    system = createLineSystem(model, graded, rule);
  }
}

/**
 * Splits the pieces whose tails are above `target`. Gauss collocation does not damp what it cannot resolve, so one
 * missed layer raises the tails of all stiff pieces alike. While there are such echoes, it is the places where a layer
 * can lie that are refined: ends, breakpoints and turning points, and the flanks of the layers already found.
 */
export function refineEdges(
  system: LineSystem,
  terms: readonly LineTerm[],
  tails: readonly PieceTail[],
  target: number,
): number[] {
  const { grid, model } = system;
  const { edges, halfWidths } = grid;

  const stiffness = tails.map((_, p) => stiffnessOf(system, terms, p));
  const isStiff = stiffness.map(({ stiff, waves }) => stiff && !waves);
  const echoes = tails.map(({ size, rise }, p) => (size > target && isStiff[p] && rise > 3 ? size : 0));
  const loudest = echoes.reduce((a, b) => Math.max(a, b));
  const atSites = tails.map(({ size }, p) => (loudest > 0 || size > target ? siteCuts(system, stiffness[p], p) : []));
  // Unresolved waves die away within a few pieces, so that those beyond look resolved.
  const hasWaves = stiffness.some(({ waves }, p) => waves && tails[p].size > Math.max(target, 1e-4));
  const hasSites = loudest > 0 && cutPieces(edges, atSites).length > edges.length;
  const cuts = tails.map(({ size, rise }, p): number[] => {
    if (atSites[p].length > 0) return atSites[p];
    if (loudest > 0 && isStiff[p] && (isStiff[p - 1] === false || isStiff[p + 1] === false)) return [0];
    if (size <= target) return hasWaves && stiffness[p].waves ? [0] : [];
    // An echo that is left when every site is resolved may come from the piece itself.
    if (echoes[p] > 0) return size > loudest / 4 && !hasSites ? [0] : [];
    // Coefficients that fall slowly beside an end, in a piece already small, mean a singularity at that end.
    const ends = rise > 0.2 && halfWidths[p] < (model.to - model.from) / 10 ? fixedSides(system, p) : [];
    if (ends.length === 1) return cutsAround(ends[0]);
    return size > 1e5 * target && loudest === 0 ? [-1 / 3, 1 / 3] : [0];
  });
  return cutPieces(edges, cuts);
}

/** Splits the pieces that are too long for the operator's waves, whose resonance would otherwise go unseen. */
export function resolveWaves(system: LineSystem, terms: readonly LineTerm[]): number[] {
  const { edges, halfWidths } = system.grid;
  return cutPieces(
    edges,
    halfWidths.map((_, p) => (stiffnessOf(system, terms, p).waves ? [0] : [])),
  );
}
