import type { Space } from "@barycol/discretization";
import { type Gauge, worstRatio } from "@barycol/integrators";
import { axpy } from "@barycol/linalg";
import { transferState } from "../space/transfer";
import { instantSlab, type Slab } from "./slab";

/**
 * A few states from the course of a march that keeps only `times`. Two passes may part on the way and still end at the
 * same attractor by chance, so the next pass is compared with these too. They are taken where the state moves.
 */
export interface Milestones {
  /** Offers the latest state, in place of any from that instant on. */
  readonly offer: (space: Space, time: number, state: Float64Array) => void;
  readonly slabs: () => readonly Slab[];
}

/** The share of its magnitude by which an unknown moves between two milestones. */
const MOVE = 0.15;
const MOST_STATES = 48;
const MOST_VALUES = 1e6;

export function createMilestones(gauge: Gauge): Milestones {
  let kept: Slab[] = [];
  let last: { space: Space; state: Float64Array } | undefined;
  /** One move in `stride` is kept. It doubles whenever there are too many. */
  let [moves, stride] = [0, 1];
  return {
    slabs: () => kept,
    offer(space, time, state) {
      kept.length = kept.findLastIndex(({ piece }) => piece.to < time) + 1;
      if (last && last.space !== space) last = { space, state: transferState(last.state, last.space, space) };
      const scales = gauge.magnitudes.map((size, k) => Math.max(size, 1e3 * gauge.floors[k], Number.MIN_VALUE));
      if (last && worstRatio(gauge.sizes(axpy(-1, state, last.state.slice())), scales) < MOVE) return;
      last = { space, state: state.slice() };
      if (++moves % stride > 0) return;
      kept.push(instantSlab(space, time, last.state));
      if (kept.length <= Math.max(4, Math.min(MOST_STATES, MOST_VALUES / state.length))) return;
      kept = kept.filter((_, j) => j % 2 === 0);
      stride *= 2;
    },
  };
}

/** Parts a record into the slabs at `times`, each with the longest step since the last of them, and the others. */
export function separate(slabs: readonly Slab[], times: readonly number[]): [wanted: Slab[], others: Slab[]] {
  const wanted: Slab[] = [];
  const isWanted = new Set(times);
  let longestStep = 0;
  for (const slab of slabs) {
    longestStep = Math.max(longestStep, slab.longestStep ?? 0);
    if (!isWanted.has(slab.piece.to)) continue;
    wanted.push({ ...slab, longestStep });
    longestStep = 0;
  }
  return [wanted, slabs.filter(({ piece }) => !isWanted.has(piece.to))];
}
