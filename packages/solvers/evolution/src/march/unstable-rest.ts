import type { Evolution } from "../evolution";
import { disturbanceGrowth, type Growth } from "./disturbances";
import { peaksOf } from "./local-rates";
import type { Run } from "./march";

/** In factors of e: growth that one step may damp unseen, that every step follows, and that lifts rounding to full size. */
const UNSEEN = 3;
const FOLLOWED = 1.5;
const FULL = 45;
const SAMPLES = 8;
const MOST_STOPS = 2000;

/**
 * Near an unstable equilibrium, such as an upright pendulum, a disturbance below the tolerance does not limit the steps,
 * and a long implicit step damps it when it should grow. Every pass then stays put. These are the further instants at
 * which steps must end for the growth to be followed.
 */
export function unstableStops(evolution: Evolution, { slabs, gauge, mesh }: Run): number[] {
  const { problem, from, stops: known = [] } = evolution;
  const count = problem.unknowns.length;
  const stops: number[] = [];
  let growth: ReturnType<typeof disturbanceGrowth> | undefined;
  let [start, total] = [from, 0];
  let before = peaksOf(problem.times ? mesh.system.initial()[0] : slabs[0].states[0], count);
  for (const { piece, states, longestStep = Number.POSITIVE_INFINITY } of slabs) {
    const [first, peaks, begin] = [before, peaksOf(states[states.length - 1], count), start];
    [before, start] = [peaks, piece.to];
    if (!peaks.some((peak, k) => Math.abs(peak - first[k]) < 10 * problem.tolerance * gauge.magnitudes[k])) {
      total = 0;
      continue;
    }
    const step = (piece.to - begin) / SAMPLES;
    const growthOf = growth ?? disturbanceGrowth(evolution, mesh.counts);
    growth = growthOf;
    const growthAt = (t: number): Growth => growthOf(t, first);
    const ends = [begin, piece.to].map((t) => growthAt(t).rate);
    const isLong =
      Math.max(...ends) * Math.min(longestStep, piece.to - begin) > UNSEEN &&
      !known.some((t) => t > begin && t < piece.to);
    if (!isLong) {
      total = Math.max(0, total + ((ends[0] + ends[1]) / 2) * (piece.to - begin));
      continue;
    }
    for (let t = begin; t < piece.to && total < FULL && stops.length < MOST_STOPS; ) {
      const { rate, pace } = growthAt(t);
      const ahead = Math.max(rate > 0 ? pace : 0, growthAt(Math.min(piece.to, t + step)).rate);
      const length = Math.min(step, ahead > 0 ? FOLLOWED / ahead : step);
      total = Math.max(0, total + rate * length);
      t += length;
      if (t < piece.to) stops.push(t);
    }
  }
  return stops;
}
