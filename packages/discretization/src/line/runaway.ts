import type { Complex } from "@barycol/linalg";
import { frozenRoots } from "./frozen-roots";
import type { LineModel } from "./model";
import { cutPieces } from "./refine";
import type { LineSystem, LineTerm } from "./system";
import { DEEP, PER_POINT, SHALLOW } from "./trough";

/** Each piece is looked at in so many parts. */
const PARTS = 3;

/** How many of the solutions that grow towards an end the conditions can hold down: all but those at the other end alone. */
function heldTowards({ conditions, extras, offsets }: LineModel, end: 0 | 1): number {
  const reaching = conditions.filter(
    (condition) =>
      condition.end === end ||
      condition.form.leaves.some((leaf) => leaf.kind === "integral" || (leaf.kind === "unknown" && leaf.at)),
  );
  // Smoothness at a singular end counts as a condition. The extra points of a constraint do not.
  return reaching.length + extras.length - offsets.reduce((sum, offset) => sum + offset, 0);
}

/** Whether each part lies on a stretch over which the gains add up to more than `SHALLOW`. */
function onSteepStretch(gains: readonly number[]): boolean[] {
  const running = (list: readonly number[]): number[] => {
    let total = 0;
    return list.map((gain) => (total = Math.max(0, total) + gain));
  };
  const [before, after] = [running(gains), running(gains.toReversed()).reverse()];
  return gains.map((gain, j) => gain > 0 && before[j] + after[j] - gain > SHALLOW);
}

/**
 * Where more free solutions grow towards an end than the conditions can hold down, as when an initial value rests on an
 * unstable equilibrium, one of them magnifies disturbances far below the tolerance. A long piece damps it instead, and all
 * grids agree on the wrong solution. Returns the edges with such pieces halved, or undefined if no pieces can follow.
 */
export function resolveRunaway({ model, grid }: LineSystem, terms: readonly LineTerm[]): readonly number[] | undefined {
  const total = model.orders.reduce((sum, order) => sum + order, 0);
  const ends = ([0, 1] as const).filter((end) => !model.periodic && heldTowards(model, end) < total);
  if (ends.length === 0) return grid.edges;
  const { count } = grid.rule;
  const pieceOf = (part: number): number => Math.floor(part / PARTS);
  const roots = Array.from({ length: grid.pieces * PARTS }, (_, part) =>
    frozenRoots(model, terms, Math.floor(((part + 0.5) * count) / PARTS)),
  );
  const cuts = Array.from(grid.halfWidths, (): number[] => []);
  for (const end of ends) {
    const [held, sign] = [heldTowards(model, end), end ? 1 : -1];
    const free = roots.map((all): Complex => all.sort((a, b) => sign * (b.re - a.re))[held] ?? { re: 0, im: 0 });
    const gains = free.map(({ re }, part) => (sign * re * 2 * grid.halfWidths[pieceOf(part)]) / PARTS);
    let unseen = 0;
    for (const [part, isSteep] of onSteepStretch(gains).entries()) {
      const { re, im } = free[part];
      if (!isSteep || Math.hypot(re, im / 2) * 2 * grid.halfWidths[pieceOf(part)] <= PER_POINT * count) continue;
      cuts[pieceOf(part)] = [0];
      unseen += gains[part];
    }
    if (unseen > DEEP) return undefined;
  }
  return cutPieces(grid.edges, cuts);
}
