import { coefficientMatrix, pieceEnds } from "@barycol/discretization";
import { interpolationMatrix } from "@barycol/interpolation";
import { applyAlong, createMatrix, type Matrix, multiply, normMax } from "@barycol/linalg";
import { chebyshev2Nodes } from "@barycol/nodes";
import type { DomainVariable } from "@barycol/problem";
import type { Features } from "../analysis/landmarks";
import type { AxisPlan } from "./axis-plan";
import { tailLength } from "./piece-spectra";

/** A piece is halved when its tail is this near the allowance, so that a moving front does not stop every step. */
const NEARLY = 0.2;
/** Two halves are joined when the whole would be this far within it. */
const AMPLY = 0.02;

/** Whether a piece is too long for a narrow feature of the data, or for their oscillations, to show at its nodes. */
export function isTooLong(
  from: number,
  to: number,
  points: number,
  { landmarks, turns }: Features,
  domain: DomainVariable,
): boolean {
  const spacing = (1.6 * (to - from)) / points;
  return (
    spacing * turns > domain.to - domain.from ||
    landmarks.some(({ at, width }) => at > from - 4 * width && at < to + 4 * width && spacing > 3 * width)
  );
}

/** Halves the pieces by their tails over the allowance, and those far over it twice. Undefined if none over it can be. */
export function splitPlan(plan: AxisPlan, excess: readonly number[]): AxisPlan | undefined {
  const { ends, points, most } = plan;
  const [first, last] = [ends[0], ends[ends.length - 1]];
  const next = [first];
  let helps = false;
  excess.forEach((ratio, p) => {
    const [from, to] = [ends[p], ends[p + 1]];
    // Below this length, the nodes of a piece would keep too few digits.
    const shortest = Math.max(1e-10 * (last - first), 1e-8 * Math.abs(from));
    const middle = (from + to) / 2;
    if (ratio > NEARLY && to - from > shortest) {
      next.push(...(ratio > 1e4 ? [(from + middle) / 2, middle, (middle + to) / 2] : [middle]));
      helps ||= ratio > 1;
    }
    next.push(to);
  });
  return helps && (next.length - 1) * points <= most ? { ...plan, ends: next } : undefined;
}

/** From the values on two halves to the tail of the series on the whole. */
function joinedTailMatrix(points: number): Matrix {
  const whole = chebyshev2Nodes(points).nodes;
  const sampling = createMatrix(points, 2 * points);
  const halves = [chebyshev2Nodes(points, [-1, 0]), chebyshev2Nodes(points, [0, 1])];
  whole.forEach((x, i) => {
    sampling.data.set(interpolationMatrix(halves[x < 0 ? 0 : 1], [x]).data, (2 * i + (x < 0 ? 0 : 1)) * points);
  });
  const rows = tailLength(points);
  return multiply(
    createMatrix(rows, points, coefficientMatrix(points, "chebyshev2").data.slice(-rows * points)),
    sampling,
  );
}

/** Joins the halves of pieces that the solution no longer needs, if there are enough to be worth a new start. */
export function joinPlan(
  plan: AxisPlan,
  states: readonly Float64Array[],
  allowance: Float64Array,
  features: Features,
  domain: DomainVariable,
): AxisPlan | undefined {
  const { ends, points } = plan;
  const size = (ends.length - 1) * points;
  const fixed = pieceEnds(domain);
  const matrix = joinedTailMatrix(points);
  const dropped = new Set<number>();
  for (let p = 1; p + 1 < ends.length; p++) {
    const [from, to] = [ends[p - 1], ends[p + 1]];
    const place = (from - (fixed.findLast((end) => end <= from) ?? from)) / (to - from);
    const areHalves =
      ends[p] === (from + to) / 2 &&
      Math.abs(place - Math.round(place)) < 0.1 &&
      !fixed.includes(ends[p]) &&
      !dropped.has(p - 1);
    if (!areHalves || isTooLong(from, to, points, features, domain)) continue;
    const fits = (state: Float64Array): boolean =>
      allowance.every(
        (allowed, k) =>
          normMax(
            applyAlong(
              matrix,
              state.subarray(k * size + (p - 1) * points, k * size + (p + 1) * points),
              [2 * points],
              0,
            ),
          ) <=
          AMPLY * allowed,
      );
    if (states.every(fits)) dropped.add(p);
  }
  return dropped.size > 0.12 * (ends.length - 1)
    ? { ...plan, ends: ends.filter((_, p) => !dropped.has(p)) }
    : undefined;
}
