import type { Stage } from "./channel";
import { shortestPiece } from "./map-power";
import type { Basis, Piece } from "./piece";

/** A solution on one piece. The lists are by unknown. */
export interface Trial {
  readonly stage: Stage;
  readonly sizes: readonly number[];
  /** The size of the highest coefficients. */
  readonly tails: readonly number[];
  /** What rounding alone may put in them. */
  readonly noise: readonly number[];
  /** Further tests, too costly for a piece that is rejected anyway. */
  readonly hidesFeature: () => boolean;
}

interface Search<Attempt> {
  readonly from: number;
  readonly to: number;
  readonly basis: Basis;
  readonly powers: readonly number[];
  /** Whether the piece starts at an edge, where the solution may be singular. */
  readonly opening: boolean;
  readonly scales: readonly number[];
  readonly tolerance: number;
  /** The factor by which the tolerance may be missed. */
  readonly slack: number;
  readonly attempt: (piece: Piece) => Attempt | string;
}

interface Settled<Attempt> {
  readonly trial: Attempt;
  /** The tails over what the tolerance allows. */
  readonly excess: number;
  readonly outcome: "met" | "stalled" | "shortest";
}

/** Empirical: tails this small that no longer fall as the piece shrinks are rounding. */
const STALL = 1e-6;
const FAILURES_PER_POWER = 6;

/** Shortens a piece until its solution is resolved. Returns the cause if there is no solution on any length. */
export function settlePiece<Attempt extends Trial>(search: Search<Attempt>): Settled<Attempt> | string {
  const { from, basis, powers, opening, scales, tolerance, slack, attempt } = search;
  const count = basis.nodeSet.nodes.length;
  let length = search.to - from;
  let [failures, rejections, stalls, choice] = [0, 0, 0, 0];
  let best: Settled<Attempt> | undefined;
  let last: { readonly length: number; readonly excess: number; readonly size: number } | undefined;
  let outlook: readonly number[] | undefined;
  for (;;) {
    const power = powers[choice];
    const shortest = shortestPiece(from, power);
    const piece = { from, to: length === search.to - from ? search.to : from + length, power, basis };
    const trial = attempt(piece);
    if (typeof trial === "string") {
      failures++;
      const spent = length <= shortest || failures > (choice + 1 < powers.length ? FAILURES_PER_POWER : 30);
      if (!spent) length = Math.max(shortest, length / (opening ? 4 ** Math.min(failures, 8) : 3));
      else if (++choice === powers.length) return best ? { ...best, outcome: "shortest" } : trial;
      else [length, failures, last] = [search.to - from, 0, undefined];
      continue;
    }
    // An unknown that starts from zero as a power looks the same on every length, so it is measured against what is to come.
    const measures = trial.sizes.map((size, k) => Math.max(size, scales[k] ?? 0, outlook?.[k] ?? 0));
    const excess = Math.max(
      ...trial.tails.map((tail, k) => tail && tail / Math.max(tolerance * measures[k], 4 * trial.noise[k])),
    );
    if (excess <= slack) {
      if (length <= shortest || !trial.hidesFeature()) return { trial, excess, outcome: "met" };
      length /= 2;
      continue;
    }
    rejections++;
    const size = Math.max(...trial.sizes);
    if (opening && last && excess > last.excess / 2 && excess < 2 * last.excess && size < 2 * last.size)
      outlook ??= trial.sizes;
    const unbounded =
      last !== undefined && length < 1e-30 * (search.to - from) && size > 2 * last.size && excess * tolerance > 1e-3;
    if (unbounded) return "unbounded";
    if (length <= shortest) return { trial, excess, outcome: "shortest" };
    stalls = best && excess > 0.8 * best.excess && rejections > 2 ? stalls + 1 : 0;
    if (!best || excess < 0.8 * best.excess) best = { trial, excess, outcome: "stalled" };
    if (stalls >= 2 && best.excess * tolerance < STALL) return best;
    // The tails fall like a power of the length: that of the degree at first, and then the one observed.
    const observed = last && Math.log(last.excess / excess) / Math.log(last.length / length);
    const rate = Math.max(0.01, Math.min(count / power, observed ?? count));
    last = { length, excess, size };
    const least = opening ? 1e-3 ** Math.max(1, power / 5) : 0.2;
    length = Math.max(shortest, length * Math.max(least, Math.min(0.7, ((0.3 * slack) / excess) ** (1 / rate))));
  }
}
