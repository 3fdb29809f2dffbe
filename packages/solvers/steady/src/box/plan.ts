import type { Squeeze } from "./squeeze";

export interface PiecePlan {
  readonly from: number;
  readonly to: number;
  readonly count: number;
  readonly squeeze: Squeeze;
}

/** The pieces of each direction of a grid. */
export type BoxPlan = readonly (readonly PiecePlan[])[];

/** What may be done to a direction. */
export interface AxisRules {
  readonly isPinned: boolean;
  /** Whether its pieces may be cut and squeezed. */
  readonly adapts: boolean;
  /** Whether a piece that is the whole direction has a trigonometric basis. */
  readonly wraps: boolean;
  /** Its nodes, if they have a cosine or Fourier series. */
  readonly series?: "chebyshev1" | "chebyshev2" | "periodic";
  /** The highest derivative along it. A piece needs more points than that. */
  readonly order: number;
}

/** The eigenvectors of a direction cost the cube of its points. */
export const MOST_POINTS = 1100;

export const pointsOf = (pieces: readonly PiecePlan[]): number => pieces.reduce((sum, { count }) => sum + count, 0);

export const sizeOfPlan = (plan: BoxPlan): number => plan.reduce((size, pieces) => size * pointsOf(pieces), 1);

/** Pinned points may shrink but never grow. Undefined if next to nothing would change, or a piece cannot shrink. */
export function resizePlan(plan: BoxPlan, rules: readonly AxisRules[], factor: number): BoxPlan | undefined {
  const resized = plan.map((pieces, a) => {
    const { isPinned, order } = rules[a];
    const allowed = factor < 1 ? factor : isPinned ? 1 : Math.max(1, Math.min(factor, MOST_POINTS / pointsOf(pieces)));
    return pieces.map((piece) => ({
      ...piece,
      count: Math.max(Math.min(order + 3, piece.count), Math.round(piece.count * allowed)),
    }));
  });
  const isStuck = factor < 1 && resized.some((pieces, a) => pieces.some(({ count }, p) => count === plan[a][p].count));
  return isStuck || Math.abs(sizeOfPlan(resized) / sizeOfPlan(plan) - 1) < 0.05 ? undefined : resized;
}

/** Adds the cuts that lie inside, and further than their `spacing` from every other end. */
export function withCuts(
  ends: readonly number[],
  cuts: readonly { readonly x: number; readonly spacing: number }[],
): number[] {
  const all = [...ends];
  for (const { x, spacing } of cuts) {
    const isClear = all.every((end) => Math.abs(end - x) > Math.max(spacing, 1e-11 * Math.abs(x)));
    if (x > ends[0] && x < ends[ends.length - 1] && isClear) all.push(x);
  }
  return all.sort((a, b) => a - b);
}
