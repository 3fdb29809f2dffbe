import type { Evolution } from "../evolution";
import { transferState } from "../space/transfer";
import { type Disturbances, disturbancesOf, type Growth } from "./disturbances";
import type { Trail } from "./march";
import { peakSpots, peaksOf } from "./spots";
import { isCalm } from "./true-growth";

/** In factors of e: growth that one step may damp unseen, that every step follows, and that lifts rounding to full size. */
const UNSEEN = 3;
const FOLLOWED = 1.5;
const FULL = 45;
const SAMPLES = 8;
const MOST_STOPS = 2000;

/** The points at which some unknown differs by less than its `faint` between two states. */
function restingPoints(first: Float64Array, last: Float64Array, faint: Float64Array): number[] {
  const size = first.length / faint.length;
  const points: number[] = [];
  for (let i = 0; i < size; i++) {
    let k = 0;
    while (k < faint.length && !(Math.abs(last[k * size + i] - first[k * size + i]) < faint[k])) k++;
    if (k < faint.length) points.push(i);
  }
  return points;
}

/**
 * Near an unstable equilibrium, such as an upright pendulum, a disturbance below the tolerance does not limit the steps,
 * and a long implicit step damps it when it should grow. Every pass then stays put. These are the further instants at
 * which steps must end for the growth to be followed.
 *
 * In space, a rate at a spot is only a bound, since diffusion may carry most of the growth away. A single equation is
 * therefore tested as a whole too. Once the bound has had its time, the steps lengthen in proportion to the time since,
 * which follows every slower mode that is still small.
 */
export function unstableStops(evolution: Evolution, { slabs, gauge, mesh }: Trail): number[] {
  const { problem, from, time, stops: known = [] } = evolution;
  const count = problem.unknowns.length;
  const faint = gauge.magnitudes.map((size) => 10 * problem.tolerance * size);
  const most = time === 0 ? FULL : Number.POSITIVE_INFINITY;
  const isSingle = time > 0 && count === 1 && evolution.orders[0] === 1;
  const stops: number[] = [];
  let disturbances: Disturbances | undefined;
  let total = 0;
  let before = { time: from, space: mesh.space, state: problem.times ? mesh.system.initial()[0] : slabs[0].states[0] };
  for (const { space, piece, states, longestStep = Number.POSITIVE_INFINITY } of slabs) {
    const [begin, last] = [before.time, states[states.length - 1]];
    const first = states.length > 1 ? states[0] : transferState(before.state, before.space, space);
    before = { time: piece.to, space, state: last };
    const [peaks, lastPeaks] = [first, last].map((state) => peaksOf(state, count));
    const arePeaksStill = peaks.some((peak, k) => Math.abs(peak - lastPeaks[k]) < faint[k]);
    const resting = restingPoints(first, last, faint);
    if (!arePeaksStill && resting.length === 0) {
      total = 0;
      continue;
    }
    disturbances ??= disturbancesOf(evolution, mesh.counts);
    const { spotsOf, growthAt: growthOf } = disturbances;
    const stillPeaks = arePeaksStill ? peakSpots(evolution, peaks) : [];
    const growthAt = (t: number): Growth =>
      growthOf(t, [...stillPeaks, ...(resting.length > 0 ? spotsOf(space, first, t, resting) : [])]);
    const step = (piece.to - begin) / SAMPLES;
    const ends = [begin, piece.to].map((t) => growthAt(t).rate);
    const longest = Math.min(longestStep, piece.to - begin);
    const isLong =
      Math.max(...ends) * longest > UNSEEN * Math.max(1, total / FULL) && !known.some((t) => t > begin && t < piece.to);
    if (!isLong) {
      total = Math.max(0, total + ((ends[0] + ends[1]) / 2) * (piece.to - begin)) || 0;
      continue;
    }
    if (isSingle) {
      const system = mesh.system.moved(space);
      const staysPut = (t: number, state: Float64Array): boolean =>
        isCalm(system, t, state, FOLLOWED / longest, Math.max(...ends));
      if (staysPut(begin, first) && staysPut(piece.to, last)) {
        total = 0;
        continue;
      }
    }
    for (let t = begin; t < piece.to && total < most && stops.length < MOST_STOPS; ) {
      const { rate, pace } = growthAt(t);
      const ahead = Math.max(rate > 0 ? pace : 0, growthAt(Math.min(piece.to, t + step)).rate);
      const length = Math.min(step, ahead > 0 ? (FOLLOWED * Math.max(1, total / FULL)) / ahead : step);
      total = Math.max(0, total + rate * length);
      t += length;
      if (t < piece.to) stops.push(t);
    }
  }
  return stops;
}
