import { BarycolError } from "@barycol/errors";
import { bisect, type Formula } from "@barycol/expression";
import type { Evaluator } from "../evaluation/evaluator";
import { probeRule } from "../sampling/rules";
import { pointReader, type Slice, singlePoint } from "../sampling/sampler";

/** Samples between neighbouring nodes. A resolved function has less than one root to a gap. */
const SAMPLES_IN_GAP = 3;
const GOLDEN = (3 - Math.sqrt(5)) / 2;

/** Golden-section search for the least value of f. */
function lowest(f: (x: number) => number, from: number, to: number): number {
  let [low, high] = [from, to];
  for (let step = 0; step < 40; step++) {
    const [left, right] = [low + GOLDEN * (high - low), high - GOLDEN * (high - low)];
    if (f(left) < f(right)) high = right;
    else low = left;
  }
  return (low + high) / 2;
}

/**
 * The zeros along the one variable that the slice leaves free, ascending. A value below `noise` times the largest is
 * zero, so a root at an end or a double root is found, and a stretch of rounding noise counts once.
 */
export function roots(evaluator: Evaluator, formula: Formula, slice: Slice, noise: number): number[] {
  const { problem, sampler } = evaluator;
  const free = problem.variables.filter((_, k) => slice[k] === undefined);
  if (free.length !== 1) {
    const names = free.map(({ name }) => name).join(", ") || "none";
    throw new BarycolError(
      "INVALID_ARGUMENT",
      `Roots need exactly one free variable (free: ${names}). Fix all others.`,
    );
  }
  const variable = slice.indexOf(undefined);
  const f = (x: number): number => evaluator.values([formula], singlePoint(slice.map((fixed) => fixed ?? x)))[0][0];
  const samples: { x: number; y: number }[] = [];
  for (const batch of sampler.cover(slice, probeRule(SAMPLES_IN_GAP))) {
    const pointAt = pointReader(batch);
    evaluator.values([formula], batch)[0].forEach((y, position) => {
      const x = pointAt(position)[variable];
      if (x !== samples.at(-1)?.x) samples.push({ x, y });
    });
  }
  const floor = noise * samples.reduce((largest, { y }) => Math.max(largest, Math.abs(y)), 0);
  const clear = samples.flatMap(({ y }, j) => (Math.abs(y) > floor ? [j] : []));
  if (clear.length === 0) return [];

  const found: number[] = clear[0] > 0 ? [samples[0].x] : [];
  for (let n = 1; n < clear.length; n++) {
    const [left, right, next] = [samples[clear[n - 1]], samples[clear[n]], samples[clear[n] + 1]];
    const sign = Math.sign(left.y);
    const hasZeroBetween = clear[n] > clear[n - 1] + 1;
    const isDip = next && sign * next.y > sign * right.y && sign * right.y <= sign * left.y;
    if (sign !== Math.sign(right.y)) {
      // A pole or a jump changes sign too, but does not get small.
      const x = bisect(f, left.x, right.x);
      if (Math.abs(f(x)) <= floor + 1e-6 * Math.min(Math.abs(left.y), Math.abs(right.y))) found.push(x);
    } else if (hasZeroBetween || isDip) {
      const end = hasZeroBetween ? right : next;
      const x = lowest((s) => sign * f(s), left.x, end.x);
      if (sign * f(x) < -floor) found.push(bisect(f, left.x, x), bisect(f, x, end.x));
      else if (sign * f(x) <= floor) found.push(x);
    }
  }
  const endsAtZero = clear[clear.length - 1] < samples.length - 1;
  if (endsAtZero && !(free[0].periodic && clear[0] > 0)) found.push(samples[samples.length - 1].x);
  return found;
}
