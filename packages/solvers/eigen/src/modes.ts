import { axpy, dot, normMax } from "@barycol/linalg";
import type { Patch } from "@barycol/solution";
import type { Level } from "./level";

/** A complex mode on one grid: a real part and an imaginary part for each unknown in turn. */
export function modePatch<Grid>(level: Level<Grid>, states: readonly Float64Array[]): Patch {
  const patches = states.map(level.patch);
  if (patches.length === 1) return patches[0];
  const [first] = patches;
  return {
    axes: first.axes,
    values: first.values.flatMap((_, k) => patches.map(({ values }) => values[k])),
    derivatives: first.derivatives?.flatMap(({ unknown, orders }, j) =>
      patches.map(({ derivatives = [] }, part) => ({
        unknown: 2 * unknown + part,
        orders,
        values: derivatives[j].values,
      })),
    ),
  };
}

/** The values and then the stored derivatives, as pairs of real and imaginary parts. */
function planesOf({ values, derivatives = [] }: Patch): (readonly [Float64Array, Float64Array])[] {
  const pairs = values.flatMap((re, k) => (k % 2 === 0 ? [[re, values[k + 1]] as const] : []));
  const partner = (unknown: number, order: number): Float64Array[] =>
    derivatives.filter((each) => each.unknown === unknown + 1 && each.orders[0] === order).map((each) => each.values);
  return [
    ...pairs,
    ...derivatives.flatMap(({ unknown, orders, values: re }) =>
      unknown % 2 === 0 ? [[re, partner(unknown, orders[0])[0]] as const] : [],
    ),
  ];
}

/** Takes out of `patch` its share of `other`. */
function removeShare(patch: Patch, other: Patch): void {
  const [own, theirs] = [planesOf(patch), planesOf(other)];
  let [re, im, length] = [0, 0, 0];
  for (let k = 0; k < patch.values.length / 2; k++) {
    const [[a, b], [c, d]] = [own[k], theirs[k]];
    re += dot(c, a) + dot(d, b);
    im += dot(c, b) - dot(d, a);
    length += dot(c, c) + dot(d, d);
  }
  for (const [k, [a, b]] of own.entries()) {
    axpy(im / length, theirs[k][1], axpy(-re / length, theirs[k][0], a));
    axpy(-im / length, theirs[k][0], axpy(-re / length, theirs[k][1], b));
  }
}

const magnitude = ({ values }: Patch): number => Math.max(...values.map(normMax));

/** What is left of a mode beside some orthogonal ones, relative to its size. The mode is overwritten. */
export function remainder(patch: Patch, others: readonly Patch[]): number {
  const before = magnitude(patch);
  for (const other of others) removeShare(patch, other);
  return magnitude(patch) / before;
}

/** Scales a mode in place so that its largest value on the grid, the first of several that tie, is 1. */
export function normalize(patch: Patch): void {
  const planes = planesOf(patch);
  let [a, b] = [0, 0];
  for (const [re, im] of planes.slice(0, patch.values.length / 2)) {
    for (let i = 0; i < re.length; i++)
      if (re[i] * re[i] + im[i] * im[i] > (1 + 1e-9) * (a * a + b * b)) [a, b] = [re[i], im[i]];
  }
  const square = a * a + b * b;
  for (const [re, im] of planes) {
    for (let i = 0; i < re.length; i++) {
      const turned = (re[i] * a + im[i] * b) / square;
      im[i] = (im[i] * a - re[i] * b) / square;
      re[i] = turned;
    }
  }
}
