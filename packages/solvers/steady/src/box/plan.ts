/** One direction of a grid: the ends of its pieces, and the points in each. */
export interface AxisPlan {
  readonly ends: readonly number[];
  readonly counts: readonly number[];
}

export type BoxPlan = readonly AxisPlan[];

/** What may be done to a direction. */
export interface AxisRules {
  readonly isPinned: boolean;
  /** Whether its pieces may be cut. */
  readonly splits: boolean;
  /** Whether a piece that is the whole direction has a trigonometric basis. */
  readonly wraps: boolean;
  /** Its nodes, if they have a cosine series. */
  readonly series?: "chebyshev1" | "chebyshev2" | "periodic";
  /** The fewest points that a piece may have. */
  readonly fewest: number;
}

/** The eigenvectors of a direction cost the cube of its points. */
export const MOST_POINTS = 1100;

export const pointsOf = ({ counts }: AxisPlan): number => counts.reduce((sum, count) => sum + count, 0);

export const sizeOfPlan = (plan: BoxPlan): number => plan.reduce((size, axis) => size * pointsOf(axis), 1);

/** Pinned points may shrink but never grow. Undefined if nothing would change, or a piece cannot shrink. */
export function resizePlan(plan: BoxPlan, rules: readonly AxisRules[], factor: number): BoxPlan | undefined {
  const resized = plan.map(({ ends, counts }, a) => {
    const { isPinned, fewest } = rules[a];
    const allowed = factor < 1 ? factor : isPinned ? 1 : Math.max(1, Math.min(factor, MOST_POINTS / pointsOf(plan[a])));
    return {
      ends,
      counts: counts.map((count) =>
        Math.min(factor < 1 ? count : MOST_POINTS, Math.max(Math.min(fewest, count), Math.round(count * allowed))),
      ),
    };
  });
  const isStuck = factor < 1 && resized.some(({ counts }, a) => counts.some((count, p) => count === plan[a].counts[p]));
  return isStuck || Math.abs(sizeOfPlan(resized) / sizeOfPlan(plan) - 1) < 0.05 ? undefined : resized;
}

/** Adds the cuts that lie inside and are not much nearer to another end than `spacing` allows. */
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
