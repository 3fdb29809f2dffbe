import { cutPieces } from "./refine";
import type { LineSystem, LineTerm } from "./system";

/** Depths are in factors of e. A shallow trough shows in the tails, and the bottom of a deep one underflows. */
export const SHALLOW = 10;
export const DEEP = 600;
/** Half the points of a piece follow a change by this many factors of e to the last digit. */
export const PER_POINT = 0.4;

/**
 * In a u′ + b u = f, and in a u″ + b u′ = f, the free solution exp(−∫ b/a) may fall by many orders and rise again. What lies
 * beyond that trough depends on values far below any tolerance (Ackerberg & O'Malley 1970), so the pieces must follow the
 * exponential all the way. Returns the edges with those halved that do not, or undefined if no pieces can.
 */
export function resolveTrough({ model, grid }: LineSystem, terms: readonly LineTerm[]): readonly number[] | undefined {
  const [order] = model.orders;
  const [lead, next] = [order, order - 1].map((wanted) => terms.find(({ derivative }) => derivative === wanted));
  if (model.orders.length > 1 || terms.length !== 2 || !lead || !next) return grid.edges;
  const { count, weights } = grid.rule;
  const heights = new Float64Array(grid.points.length);
  const travels = new Float64Array(grid.pieces);
  for (let i = 0, height = 0; i < heights.length; i++) {
    const piece = Math.floor(i / count);
    const rise = (-grid.halfWidths[piece] * weights[i % count] * next.coefficient[i]) / lead.coefficient[i];
    height += rise;
    heights[i] = height;
    travels[piece] += Math.abs(rise);
  }
  const rims = heights.slice();
  for (let i = rims.length - 2; i >= 0; i--) rims[i] = Math.max(rims[i], rims[i + 1]);
  const depths = new Float64Array(grid.pieces);
  for (let i = 0, left = 0; i < heights.length; i++) {
    left = Math.max(left, heights[i]);
    const piece = Math.floor(i / count);
    depths[piece] = Math.max(depths[piece], Math.min(left, rims[i]) - heights[i]);
  }
  const deepest = depths.reduce((a, b) => Math.max(a, b));
  if (!(deepest > SHALLOW)) return grid.edges;
  if (deepest > DEEP) return undefined;
  const isInside = (piece: number): boolean => [-1, 0, 1].some((shift) => depths[piece + shift] > 0);
  return cutPieces(
    grid.edges,
    Array.from(travels, (travel, piece) => (isInside(piece) && travel > PER_POINT * count ? [0] : [])),
  );
}
