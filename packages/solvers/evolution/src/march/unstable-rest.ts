import { constant, type Formula } from "@barycol/expression";
import { createMatrix, eigen } from "@barycol/linalg";
import type { Evolution } from "../evolution";
import { isZero, localRate, peaksOf, rateReaders } from "./local-rates";
import type { Run } from "./march";

/** In factors of e: growth that one step may damp unseen, that every step follows, and that lifts rounding to full size. */
const UNSEEN = 3;
const FOLLOWED = 1.5;
const FULL = 45;
const SAMPLES = 8;
const MOST_STOPS = 2000;
const MOST_LEVELS = 40;

/** The matrix of the first-order system for small disturbances that are even in space, row by row. */
function disturbanceMatrix(evolution: Evolution): Formula[][] {
  const levels = evolution.orders.flatMap((count, k) => Array.from({ length: count }, (_, order) => ({ k, order })));
  if (levels.length > MOST_LEVELS) return [];
  return levels.map(({ k, order }, row) =>
    levels.map((other, column) =>
      order + 1 < evolution.orders[k]
        ? constant(Number(column === row + 1))
        : (localRate(evolution, k, other.k, other.order) ?? constant(0)),
    ),
  );
}

/** The largest real part of an eigenvalue, and the pace at which that mode must be stepped. */
function fastestGrowth(entries: readonly number[], size: number): { rate: number; pace: number } {
  if (size === 1) return { rate: entries[0], pace: entries[0] };
  const { re, im } = eigen(createMatrix(size, size, Float64Array.from(entries))).values;
  const j = re.indexOf(Math.max(...re));
  return { rate: re[j], pace: Math.max(re[j], Math.abs(im[j]) / 3) };
}

/**
 * Near an unstable equilibrium, such as an upright pendulum, a disturbance below the tolerance does not limit the steps,
 * and a long implicit step damps it when it should grow. Every pass then stays put. These are the further instants at
 * which steps must end for the growth to be followed.
 */
export function unstableStops(evolution: Evolution, { slabs, gauge, mesh }: Run): number[] {
  const { problem, from, stops: known = [] } = evolution;
  const count = problem.unknowns.length;
  const stops: number[] = [];
  let matrix: Formula[][] | undefined;
  let [start, total] = [from, 0];
  let before = peaksOf(problem.times ? mesh.system.initial()[0] : slabs[0].states[0], count);
  for (const { piece, states } of slabs) {
    const [first, peaks, begin] = [before, peaksOf(states[states.length - 1], count), start];
    [before, start] = [peaks, piece.to];
    if (!peaks.some((peak, k) => Math.abs(peak - first[k]) < 10 * problem.tolerance * gauge.magnitudes[k])) {
      total = 0;
      continue;
    }
    matrix ??= disturbanceMatrix(evolution);
    const [entries, size] = [matrix.flat(), matrix.length];
    if (entries.every(isZero)) return [];
    const step = (piece.to - begin) / SAMPLES;
    const growthAt = (t: number): { rate: number; pace: number } =>
      rateReaders(evolution, t, first)
        .map((read) => fastestGrowth(entries.map(read), size))
        .reduce((a, b) => (b.rate > a.rate ? b : a));
    const ends = [begin, piece.to].map((t) => growthAt(t).rate);
    const isLong = Math.max(...ends) * (piece.to - begin) > UNSEEN && !known.some((t) => t > begin && t < piece.to);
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
