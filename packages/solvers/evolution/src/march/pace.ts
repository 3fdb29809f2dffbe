import { BarycolError } from "@barycol/errors";
import type { SolveContext } from "@barycol/registry";

/** How much of the time that is left one pass may use. */
export interface Allowance {
  /** It stops when only this many seconds are left. */
  readonly reserve: number;
  /** After this many seconds, it also stops if its pace shows that it will not finish. */
  readonly patience: number;
}

/** Tells, from the share of the interval that is done, whether a pass should be given up. */
export function watchPace(context: SolveContext, { reserve, patience }: Allowance): (fraction: number) => boolean {
  const first = context.secondsLeft();
  let mark = { left: first, fraction: 0 };
  return (fraction) => {
    const left = context.secondsLeft();
    if (left <= reserve) return true;
    if (!(mark.left - left > patience / 2)) return false;
    const needed = ((1 - fraction) * (mark.left - left)) / Math.max(fraction - mark.fraction, 0);
    // Steps often lengthen as a march goes on, so the forecast must be well over.
    const isHopeless = mark.left < first && needed > 1.3 * (left - reserve);
    mark = { left, fraction };
    return isHopeless;
  };
}

export function outOfTime(): BarycolError {
  return new BarycolError(
    "LIMIT",
    "maxSeconds is too short to reach the end of the interval of t. Allow more time, or shorten the interval.",
  );
}
