import { BarycolError, type Warning } from "@barycol/errors";
import type { Evolution } from "../evolution";
import type { Run } from "./march";
import { changingRate, regrowingUnknowns } from "./regrowth";
import { unstableStops } from "./unstable-rest";

/** Each look may uncover one more visit to an unstable state. */
export const MOST_LOOKS = 8;

export const RESTLESS: Warning = {
  code: "SENSITIVE",
  message:
    "The solution lingers at an unstable state again and again, and when it leaves depends on errors below the tolerance. Tighten the tolerance, or shorten the interval of t.",
};

/** The evolution with the precautions that a run shows to be missing, if any are. */
export function withPrecautions(evolution: Evolution, run: Run): Evolution | undefined {
  const { followed = [], stops = [] } = evolution;
  const regrowing = regrowingUnknowns(evolution, run).filter((k) => !followed.includes(k));
  if (regrowing.length > 0) return { ...evolution, followed: [...followed, ...regrowing] };
  const more = unstableStops(evolution, run);
  return more.length > 0 ? { ...evolution, stops: [...stops, ...more] } : undefined;
}

/** A population that is lost below the tolerance can turn negative and run away. Following it tells if that was the cause. */
export function afterBlowUp(evolution: Evolution, error: unknown): Evolution | undefined {
  const { problem, time, followed, orders } = evolution;
  if (!(error instanceof BarycolError && error.code === "BLOW_UP") || time > 0 || followed || problem.pinned)
    return undefined;
  const driven = [...orders.keys()].filter((k) => changingRate(evolution, k));
  return driven.length > 0 ? { ...evolution, followed: driven } : undefined;
}
