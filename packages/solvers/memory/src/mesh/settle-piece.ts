import type { GrowthTest } from "../growth/growing-mode";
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
  readonly growth?: GrowthTest;
}

interface Search<Attempt> {
  readonly from: number;
  readonly to: number;
  readonly basis: Basis;
  readonly powers: readonly number[];
  /** The last edge, where the solution may be singular. */
  readonly edge: number;
  readonly scales: readonly number[];
  readonly tolerance: number;
  /** The factor by which the tolerance may be missed. */
  readonly slack: number;
  readonly attempt: (piece: Piece) => Attempt | string;
  /** The length to try instead of a resolved piece that is too long for another reason. */
  readonly shorter?: (trial: Attempt) => number | undefined;
}

interface Settled<Attempt> {
  readonly trial: Attempt;
  /** The magnitudes that it was measured against. */
  readonly measures: readonly number[];
  /** The tails over what the tolerance and rounding allow. */
  readonly excess: number;
  readonly outcome: "met" | "stalled" | "shortest";
}

interface Rejection<Attempt> extends Omit<Settled<Attempt>, "outcome"> {
  readonly length: number;
  /** The largest relative tail that is too large. */
  readonly roughness: number;
  readonly size: number;
}

/** Empirical: tails this small that no longer fall as the piece shrinks are rounding. */
const STALL = 1e-6;
const FAILURES_PER_POWER = 6;
/** Smaller values are soon subnormal, and have too few digits to be resolved. */
const LEAST = 1e-250;

/** Shortens a piece until its solution is resolved. Returns the cause if there is no solution on any length. */
export function settlePiece<Attempt extends Trial>(search: Search<Attempt>): Settled<Attempt> | string {
  const { from, to, basis, powers, edge, scales, tolerance, slack, attempt, shorter } = search;
  const opening = from === edge;
  const count = basis.nodeSet.nodes.length;
  let length = to - from;
  let [failures, rejections, stalls, choice] = [0, 0, 0, 0];
  let best: Rejection<Attempt> | undefined;
  let last: Rejection<Attempt> | undefined;
  let outlook: readonly number[] | undefined;
  for (;;) {
    const power = powers[choice];
    const shortest = shortestPiece(from, power);
    const trial = attempt({ from, to: length === to - from ? to : from + length, power, basis });
    if (trial === "interrupted") return "interrupted";
    if (typeof trial === "string") {
      failures++;
      const spent = length <= shortest || failures > (choice + 1 < powers.length ? FAILURES_PER_POWER : 30);
      if (!spent) length = Math.max(shortest, length / (opening ? 4 ** Math.min(failures, 8) : 3));
      else if (++choice === powers.length) return best ? { ...best, outcome: "shortest" } : trial;
      else [length, failures, last] = [to - from, 0, undefined];
      continue;
    }
    const measures = trial.sizes.map((size, k) => Math.max(size, scales[k] ?? 0, outlook?.[k] ?? 0, LEAST));
    // Where an unknown rises steeply, as on the flank of a pulse, the rounding of the nodes themselves shows in it.
    const jitter = (k: number) => (8 * Number.EPSILON * (from - edge) * (trial.sizes[k] - (scales[k] ?? 0))) / length;
    const excesses = trial.tails.map(
      (tail, k) => tail / Math.max(tolerance * measures[k], 4 * trial.noise[k], jitter(k)),
    );
    const excess = Math.max(...excesses);
    if (excess <= slack) {
      const instead = length <= shortest ? undefined : trial.hidesFeature() ? length / 2 : shorter?.(trial);
      if (instead === undefined) return { trial, measures, excess, outcome: "met" };
      length = Math.max(shortest, instead);
      continue;
    }
    const roughness = Math.max(...trial.tails.map((tail, k) => (excesses[k] > slack ? tail / measures[k] : 0)));
    const here: Rejection<Attempt> = { trial, measures, excess, length, roughness, size: Math.max(...trial.sizes) };
    const grows = last !== undefined && here.size > 2 * last.size;
    if (grows && length < 1e-30 * (to - from) && roughness > 1e-3) return "unbounded";
    if (length <= shortest) return { ...here, outcome: "shortest" };
    // An unknown that starts from zero as a power looks the same on every length, so it is measured against this one.
    if (opening && last && !grows && Math.abs(Math.log2(roughness / last.roughness)) < 1) outlook ??= trial.sizes;
    rejections++;
    stalls = best && roughness > 0.8 * best.roughness && rejections > 2 ? stalls + 1 : 0;
    if (!best || roughness < 0.8 * best.roughness) best = here;
    if (stalls >= 2 && best.roughness < STALL) return { ...best, outcome: "stalled" };
    // The tails fall like a power of the length: that of the degree at first, and then the one observed.
    const observed = last && Math.log(last.roughness / roughness) / Math.log(last.length / length);
    const rate = Math.max(0.01, Math.min(count / power, observed ?? count));
    const least = !opening ? 0.2 : power === 1 && rejections < 4 ? 0.05 : 1e-3 ** Math.max(1, power / 5);
    length = Math.max(
      shortest,
      length * Math.max(least, Math.min(0.7, (((opening ? 0.1 : 0.3) * slack) / excess) ** (1 / rate))),
    );
    last = here;
  }
}
