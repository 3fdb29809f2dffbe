import { BarycolError, type Warning } from "@barycol/errors";
import type { Evolution } from "../evolution";
import { instantSlab } from "../output/slab";
import type { Run, Trail } from "./march";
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

/**
 * A population that is lost below the tolerance can turn negative and run away, and so can a disturbance of an unstable
 * rest whose sign a long step has flipped. Following them tells if that was the cause.
 */
export function afterBlowUp(evolution: Evolution, error: unknown, trail: Trail): Evolution | undefined {
  const { problem, time, orders } = evolution;
  if (!(error instanceof BarycolError && error.code === "BLOW_UP") || problem.pinned) return undefined;
  const followed = [...orders.keys()].filter((k) => time === 0 && changingRate(evolution, k));
  // Before the first instant that is kept, the initial state is the only rest that is known.
  const { space, system } = trail.mesh;
  const slabs = trail.slabs.some(({ piece }) => piece.to > evolution.from)
    ? trail.slabs
    : [instantSlab(space, error.figures?.time ?? evolution.to, system.initial()[0])];
  const stops = unstableStops(evolution, { ...trail, slabs });
  return followed.length + stops.length > 0
    ? { ...evolution, stops, ...(followed.length > 0 && { followed }) }
    : undefined;
}
