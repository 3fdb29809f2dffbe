import type { Formula } from "@barycol/expression";
import type { Evaluator } from "../evaluation/evaluator";
import { intoInterval, namePoint, type Point } from "../evaluation/points";
import { probeRule } from "../sampling/rules";
import { pointReader, type Slice, singlePoint } from "../sampling/sampler";

export interface Extremum {
  readonly value: number;
  readonly at: Point;
}

export interface Extrema {
  readonly min: Extremum;
  readonly max: Extremum;
}

interface Candidate {
  readonly value: number;
  readonly point: readonly number[];
  /** The distance to the neighbouring samples, by variable. */
  readonly steps: readonly number[];
}

/** Peaks of nearly one height can swap places between the samples, so this many of the highest are polished. */
const CANDIDATES = 12;
/** A peak is flat to second order, so its place is known only to the square root of rounding. */
const FINEST_STEP = 1e-8;
const MOST_ROUNDS = 400;

/** A function from a position in a tensor to those next to it. */
export function neighboursIn(shape: readonly number[]): (position: number) => number[] {
  const strides = shape.map((_, axis) => shape.slice(axis + 1).reduce((size, length) => size * length, 1));
  return (position) =>
    strides.flatMap((stride, axis) => {
      const step = Math.floor(position / stride) % shape[axis];
      return [...(step > 0 ? [position - stride] : []), ...(step < shape[axis] - 1 ? [position + stride] : [])];
    });
}

/** The samples that no neighbour on the grid exceeds, highest first. */
function peaksOf(values: Float64Array, sign: number, shape: readonly number[]): { position: number; near: number[] }[] {
  const neighbours = neighboursIn(shape);
  const best: number[] = [];
  for (let position = 0; position < values.length; position++) {
    const height = sign * values[position];
    if (best.length === CANDIDATES && height <= sign * values[best[CANDIDATES - 1]]) continue;
    if (neighbours(position).some((other) => sign * values[other] > height)) continue;
    best.push(position);
    best.sort((a, b) => sign * (values[b] - values[a])).splice(CANDIDATES);
  }
  return best.map((position) => ({ position, near: neighbours(position) }));
}

/** Compass search: it needs no derivative, so kinks and the boundary are no special case. */
export function polish(evaluator: Evaluator, formula: Formula, sign: number, start: Candidate): Candidate {
  let best = start;
  let scale = 0.5;
  const slide = start.steps[0] > 0 && start.steps[1] > 0 ? evaluator.sampler.step : undefined;
  for (let round = 0; round < MOST_ROUNDS && scale > FINEST_STEP; round++) {
    const before = best;
    start.steps.forEach((step, k) => {
      for (const move of step === 0 ? [] : [scale * step, -scale * step]) {
        const x = intoInterval(evaluator.problem.variables[k], best.point[k] + move);
        const point = slide && k < 2 ? slide(best.point, k, move) : x === undefined ? x : best.point.with(k, x);
        if (!point || !evaluator.sampler.contains(point)) continue;
        const [[value]] = evaluator.values([formula], singlePoint(point));
        if (sign * value > sign * best.value) best = { ...best, value, point };
      }
    });
    if (best === before) scale /= 2;
  }
  return best;
}

/** The least and greatest value over the variables that the slice leaves free. */
export function extrema(evaluator: Evaluator, formula: Formula, slice: Slice): Extrema {
  const { problem, sampler } = evaluator;
  const moves = slice.map((x, k) => x === undefined && sampler.pieces(k, slice)[0]?.kind !== "instants");
  const found = new Map<number, Candidate[]>([
    [-1, []],
    [1, []],
  ]);
  for (const batch of sampler.cover(slice, probeRule(moves.filter(Boolean).length > 2 ? 0 : 2))) {
    const [values] = evaluator.values([formula], batch);
    const pointAt = pointReader(batch);
    for (const [sign, candidates] of found) {
      for (const { position, near } of peaksOf(values, sign, batch.shape)) {
        const point = pointAt(position);
        const others = near.map(pointAt);
        const steps = point.map((x, k) =>
          moves[k] ? Math.max(0, ...others.map((other) => Math.abs(other[k] - x))) : 0,
        );
        if (sampler.step && moves[0] && moves[1]) steps.fill(Math.max(steps[0], steps[1]), 0, 2);
        candidates.push({ value: values[position], point, steps });
      }
    }
  }
  const [min, max] = [...found].map(([sign, candidates]) => {
    const higher = (a: Candidate, b: Candidate): number => sign * (b.value - a.value);
    const highest = candidates.sort(higher).slice(0, CANDIDATES);
    const [best] = highest.map((candidate) => polish(evaluator, formula, sign, candidate)).sort(higher);
    return { value: best.value, at: namePoint(problem, best.point) };
  });
  return { min, max };
}
