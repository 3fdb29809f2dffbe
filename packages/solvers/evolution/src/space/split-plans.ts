import { coefficientMatrix, pieceEnds } from "@barycol/discretization";
import { interpolationMatrix } from "@barycol/interpolation";
import { applyAlong, createMatrix, type Matrix, multiply, normMax } from "@barycol/linalg";
import { chebyshev2Nodes } from "@barycol/nodes";
import type { DomainVariable } from "@barycol/problem";
import type { Features } from "../analysis/landmarks";
import type { AxisPlan } from "./axis-plan";
import { tailLength } from "./piece-spectra";

/** A piece is cut when its tail is this near the allowance, so that a moving front does not stop every step. */
const NEARLY = 0.2;
/** Two parts are joined when the whole would be this far within it. */
const AMPLY = 0.02;
/** A layer at a wall needs fewer pieces if each is four times the one before. Only a piece this short shows it to be there. */
const WALL_SHARE = 1 / 4;
const AT_WALL = 1 / 7;

const cutAt = (from: number, to: number, share: number): number => from * (1 - share) + to * share;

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

/**
 * Cuts the pieces by their tails over the allowance, and those far over it twice: in halves, or towards one of the
 * `walls`. Undefined if none over it can be.
 */
export function splitPlan(
  plan: AxisPlan,
  excess: readonly number[],
  walls: readonly number[] = [],
): AxisPlan | undefined {
  const { ends, points, most } = plan;
  const [first, last] = [ends[0], ends[ends.length - 1]];
  const next = [first];
  let helps = false;
  excess.forEach((ratio, p) => {
    const [from, to] = [ends[p], ends[p + 1]];
    // Below this length, the nodes of a piece would keep too few digits.
    const shortest = Math.max(1e-10 * (last - first), 1e-8 * Math.abs(from));
    if (ratio > NEARLY && to - from > shortest) {
      const [left, right] = [from, to].map((x) => to - from < AT_WALL * (last - first) && walls.includes(x));
      const cut = cutAt(from, to, left === right ? 0.5 : left ? WALL_SHARE : 1 - WALL_SHARE);
      if (ratio > 1e4 && (left || !right)) next.push(cutAt(from, cut, left === right ? 0.5 : WALL_SHARE));
      next.push(cut);
      if (ratio > 1e4 && (right || !left)) next.push(cutAt(cut, to, left === right ? 0.5 : 1 - WALL_SHARE));
      helps ||= ratio > 1;
    }
    next.push(to);
  });
  return helps && (next.length - 1) * points <= most ? { ...plan, ends: next } : undefined;
}

/** From the values on two parts, of which the first is `share` of the whole, to the tail of the series on the whole. */
function joinedTailMatrix(points: number, share: number): Matrix {
  const cut = 2 * share - 1;
  const whole = chebyshev2Nodes(points).nodes;
  const sampling = createMatrix(points, 2 * points);
  const parts = [chebyshev2Nodes(points, [-1, cut]), chebyshev2Nodes(points, [cut, 1])];
  whole.forEach((x, i) => {
    sampling.data.set(interpolationMatrix(parts[x < cut ? 0 : 1], [x]).data, (2 * i + (x < cut ? 0 : 1)) * points);
  });
  const rows = tailLength(points);
  return multiply(
    createMatrix(rows, points, coefficientMatrix(points, "chebyshev2").data.slice(-rows * points)),
    sampling,
  );
}

/** The share at which `splitPlan` cut one piece to make these two, if it did. */
function siblingShare(from: number, cut: number, to: number, fixed: readonly number[]): number | undefined {
  if (fixed.includes(cut)) return undefined;
  if (fixed.includes(from) && cut === cutAt(from, to, WALL_SHARE)) return WALL_SHARE;
  if (fixed.includes(to) && cut === cutAt(from, to, 1 - WALL_SHARE)) return 1 - WALL_SHARE;
  // A piece starts at a whole number of thirds of its length, and two halves of different pieces do not.
  const place = (3 * (from - (fixed.findLast((end) => end <= from) ?? from))) / (to - from);
  return cut === cutAt(from, to, 0.5) && Math.abs(place - Math.round(place)) < 0.1 ? 0.5 : undefined;
}

/** Joins the parts of pieces that the solution no longer needs, if there are enough to be worth a new start. */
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
  const matrices = new Map<number, Matrix>();
  const dropped = new Set<number>();
  for (let p = 1; p + 1 < ends.length; p++) {
    const [from, to] = [ends[p - 1], ends[p + 1]];
    const share = siblingShare(from, ends[p], to, fixed);
    if (!share || dropped.has(p - 1) || isTooLong(from, to, points, features, domain)) continue;
    const matrix = matrices.get(share) ?? joinedTailMatrix(points, share);
    matrices.set(share, matrix);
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
