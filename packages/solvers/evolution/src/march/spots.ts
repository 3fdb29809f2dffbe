import type { Space } from "@barycol/discretization";
import { compile, evaluate, type Formula, type Leaf, variable } from "@barycol/expression";
import type { Evolution } from "../evolution";

/** A place in space, and the values at which the unknowns are taken to rest there. */
export interface Spot {
  readonly place: readonly number[];
  readonly values: readonly number[];
}

/** A spot for each extreme of some rates, among the `eligible` points of a state. */
export type SpotFinder = (space: Space, state: Float64Array, t: number, eligible?: readonly number[]) => Spot[];

/** Shares of each space interval at which the unknowns are tried at their peaks. */
const PLACES = [0.11, 0.47, 0.83];
const MOST_SPOTS = 8;

/** The unknown whose plain value a leaf is, or -1. Any other leaf vanishes at rest. */
const valueIndex = (leaf: Leaf): number => (leaf.kind === "unknown" && !leaf.orders.some(Boolean) ? leaf.index : -1);

/** The entry of the largest magnitude in each unknown's part of a state. */
export function peaksOf(state: Float64Array, unknowns: number): number[] {
  const length = state.length / unknowns;
  return Array.from({ length: unknowns }, (_, k) =>
    state.subarray(k * length, (k + 1) * length).reduce((peak, y) => (Math.abs(y) > Math.abs(peak) ? y : peak), 0),
  );
}

/** A few places across the domain, with the unknowns at their peaks. */
export function peakSpots({ problem, time }: Evolution, peaks: readonly number[]): Spot[] {
  return PLACES.slice(0, time === 0 ? 1 : undefined).map((share) => ({
    place: problem.variables.slice(0, time).map(({ from, to }) => from + share * (to - from)),
    values: peaks,
  }));
}

export function rateAt(rate: Formula, { place, values }: Spot, t: number): number {
  const value = evaluate(rate, [...place, t], (leaf) => values[valueIndex(leaf)] ?? 0);
  return Number.isFinite(value) ? value : 0;
}

/** The first point at which `sign` times the values is greatest, or -1 if none is finite. */
function extremeOf(values: Float64Array, sign: number, points: Iterable<number>): number {
  let best = -1;
  for (const i of points)
    if (Number.isFinite(values[i]) && (best < 0 || sign * values[i] > sign * values[best])) best = i;
  return best;
}

/** Growth may be confined to a patch, so this searches all points. The earlier rates and the maxima take precedence. */
export function spotFinder({ problem, time }: Evolution, rates: readonly Formula[]): SpotFinder {
  const varying = rates.filter(({ kind }) => kind !== "constant");
  if (time === 0 || varying.length === 0) return () => [];
  const program = compile(varying);
  return ({ size, points }, state, t, eligible) => {
    const coordinates = problem.variables.slice(0, time).map((_, v) => points.input(variable(v)) ?? 0);
    const parts = problem.unknowns.map((_, k) => state.subarray(k * size, (k + 1) * size));
    const leaves = program.leaves.map((leaf) => parts[valueIndex(leaf)] ?? 0);
    const sampled = program.run({ shape: [size], variables: [...coordinates, t], leaves });
    const extremes = [1, -1].flatMap((sign) => sampled.map((each) => extremeOf(each, sign, eligible ?? each.keys())));
    return [...new Set(extremes.filter((i) => i >= 0))].slice(0, MOST_SPOTS).map((i) => ({
      place: coordinates.map((x) => (typeof x === "number" ? x : x[i])),
      values: parts.map((part) => part[i]),
    }));
  };
}
