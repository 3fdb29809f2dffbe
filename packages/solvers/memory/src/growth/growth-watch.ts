import { BarycolError, type Warning } from "@barycol/errors";
import { normMax } from "@barycol/linalg";
import type { Piece } from "../mesh/piece";
import type { Trial } from "../mesh/settle-piece";

/** Empirical: a piece follows exp(s t) while |s| times its length is below this many times its nodes. */
const FOLLOWED = 0.7;
/** Growth by e to this power lifts rounding to full size. */
const FULL = 45;

/** The fastest mode that a piece follows. */
export const paceOf = ({ basis, from, to }: Piece): number => (FOLLOWED * basis.nodeSet.nodes.length) / (to - from);

/** Ends a run that cannot tell when a disturbance grows. The run before it stands, with no digit vouched for. */
export class LostGrowth extends Error {}

export const LOST_GROWTH: Warning = {
  code: "SENSITIVE",
  message:
    "The solution stays on a value or a course that is unstable, and when it leaves depends on digits lost to rounding. Solve for its distance from there, or for the logarithm of an unknown that decays and grows again.",
};

/**
 * A disturbance below the tolerance does not limit the pieces, and a long piece damps it when it should grow, so that all
 * runs agree on staying at an unstable rest. This keeps the pieces of one run short enough to follow the growth.
 */
export class GrowthWatch {
  /** Whether a piece has been too long. */
  #hasActed = false;
  /** The growth that has been followed without a break, in factors of e. */
  #total = 0;
  #starts?: readonly number[];
  /** For each unknown, whether it has kept its first value exactly. Such a one has no disturbance to grow. */
  #still: readonly boolean[] = [];

  /** The length to try instead, if the piece of a trial is too long. Otherwise the trial counts as taken. */
  shorter({ stage: { piece, values }, sizes, growth }: Trial): number | undefined {
    const length = piece.to - piece.from;
    const pace = paceOf(piece);
    const starts = this.#starts ?? sizes.map((_, k) => values[k][0]);
    const still = starts.map((start, k) => this.#still[k] !== false && values[k].every((value) => value === start));
    // A stiff piece can damp a disturbance out of the unknowns at once, but not out of their derivatives.
    const rates = values.slice(sizes.length);
    const isEquilibrium = !still.includes(false) && rates.length > 0 && rates.every((rate) => normMax(rate) === 0);
    const missed = this.#total < FULL && !isEquilibrium && growth?.(pace);
    if (missed) {
      this.#hasActed = true;
      return length * Math.max(1 / 16, (0.8 * pace) / missed.pace);
    }
    [this.#starts, this.#still] = [starts, still];
    const followed = this.#hasActed && growth?.(pace / 3);
    this.#total = followed ? this.#total + followed.rate * length : 0;
    // The unknowns have moved and yet no disturbance appears, so rounding has wiped it out.
    if (followed && followed.pace > 3 * pace && !still.includes(true)) throw new LostGrowth();
    return undefined;
  }

  /** Runs a march. If it fails after following a disturbance, that may have been rounding of the wrong sign. */
  over<Outcome>(march: () => Outcome): Outcome {
    try {
      return march();
    } catch (error) {
      const isFailure = error instanceof BarycolError && error.code !== "LIMIT" && error.code !== "CANCELLED";
      throw this.#hasActed && isFailure ? new LostGrowth() : error;
    }
  }
}
