import { createFeatureFinder, pieceEnds } from "@barycol/discretization";
import { evaluate, type Formula } from "@barycol/expression";
import { chebyshev1Nodes } from "@barycol/nodes";
import type { CheckedProblem } from "@barycol/problem";
import { samplePoints } from "../checks/coefficients";
import { withCuts } from "./plan";

/** A detail of the data that a coarse grid could miss. */
export interface Feature {
  readonly center: readonly number[];
  /** In each variable, the distance within which it dies out. Infinity where it is not narrow. */
  readonly widths: readonly number[];
}

/** A Gaussian falls to 1e-13 within so many half widths. */
const HALF_WIDTHS = 6.5;
/** Anything wider than this part of the interval needs no pieces of its own. */
const NARROW = 0.1;
/** A peak narrower than this is a pole, which the cuts of the refinement close in on. */
const POLE = 1e-10;
const MOST_ROUNDS = 16;
/** Rounds alternate between two samples, since a pulse may sit on a point of one. */
const SAMPLES = [12, 7];

/** Climbs from a point on the flank of a pulse to its top by compass search, and measures it there. */
function measure(
  { variables }: CheckedProblem,
  part: Formula,
  start: readonly number[],
  baseline: number,
): Feature | undefined {
  const sign = Math.sign(evaluate(part, start) - baseline);
  const height = (point: readonly number[]): number => sign * (evaluate(part, point) - baseline);
  const moved = (point: readonly number[], v: number, fraction: number): number[] =>
    point.map((x, w) =>
      w === v
        ? Math.min(variables[v].to, Math.max(variables[v].from, x + fraction * (variables[v].to - variables[v].from)))
        : x,
    );
  let [center, top] = [start, height(start)];
  for (let step = 0.1, budget = 600; step > POLE / 100 && budget > 0; budget--) {
    const before = top;
    for (const next of variables.flatMap((_, v) => [moved(center, v, step), moved(center, v, -step)])) {
      const value = height(next);
      if (value > top) [center, top] = [next, value];
    }
    if (top === before) step /= 2;
  }
  const fractions = variables.map((_, v) => {
    let fraction = POLE;
    while (fraction < NARROW && [fraction, -fraction].every((shift) => height(moved(center, v, shift)) > top / 2))
      fraction *= 1.25;
    return fraction;
  });
  if (!Number.isFinite(top) || fractions.includes(POLE)) return undefined;
  const widths = variables.map(({ from, to }, v) =>
    HALF_WIDTHS * fractions[v] < NARROW ? HALF_WIDTHS * fractions[v] * (to - from) : Number.POSITIVE_INFINITY,
  );
  return { center, widths };
}

/** The narrow pulses in the data. Each round looks again with the pulses found so far in view. */
export function featuresOf(problem: CheckedProblem): Feature[] {
  const { equations, conditions, variables } = problem;
  const find = createFeatureFinder(
    [...equations, ...conditions].map(({ residual }) => residual),
    variables.length,
  );
  const features: Feature[] = [];
  const seen: (readonly number[])[] = [];
  for (let round = 0, clean = 0; find && round < MOST_ROUNDS && clean < 2; round++) {
    const axes = variables.map((variable, v) => {
      const cuts = features.flatMap(({ center, widths }) =>
        [-1, 1].map((side) => ({ x: center[v] + side * widths[v], spacing: widths[v] / 2 })),
      );
      const edges = withCuts(pieceEnds(variable), cuts);
      const nodes = edges
        .slice(1)
        .flatMap((end, p) => [
          ...chebyshev1Nodes(edges.length > 8 ? 4 - (round % 2) : SAMPLES[round % 2], [edges[p], end]).nodes,
        ]);
      return { edges, points: Float64Array.from([...nodes, ...seen.map((point) => point[v])]).sort() };
    });
    const hidden = axes.reduce((size, { points }) => size * points.length, 1) < 2e5 ? find(axes) : [];
    clean = hidden.length === 0 ? clean + 1 : 0;
    for (const { point, part } of hidden) {
      const baseline = samplePoints(problem)
        .map((sample) => evaluate(part, sample))
        .sort((a, b) => a - b)[2];
      const feature = measure(problem, part, point, baseline);
      const isKnown = ({ center, widths }: Feature): boolean =>
        center.every(
          (x, v) =>
            feature &&
            Math.abs(x - feature.center[v]) <
              Math.min(widths[v], NARROW * (variables[v].to - variables[v].from)) / HALF_WIDTHS &&
            !(feature.widths[v] < widths[v] / 4),
        );
      seen.push(point, ...(feature ? [feature.center] : []));
      if (feature && !features.some(isKnown)) features.push(feature);
    }
  }
  return features;
}
