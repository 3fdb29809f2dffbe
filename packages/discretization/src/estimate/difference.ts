/** Empirical: the most by which a difference is enlarged, reached when it falls by under 5% a refinement. */
const MAX_CORRECTION = 20;

/**
 * The error of the finest of a sequence of solutions, from the differences between neighbours, oldest first. If they
 * fall by a factor θ each time, those still to come add up to θ / (1 − θ) times the last. That is more than the last
 * when convergence is slow; when it is fast, the last difference itself is kept as a bound.
 */
export function correctedDifference(differences: readonly number[], floor = 0): number {
  const last = differences[differences.length - 1];
  if (last <= floor) return floor;
  if (differences.length < 2) return last;
  const rate = last / differences[differences.length - 2];
  // Differences that do not fall are noise if they are near the floor, and otherwise say little about the limit.
  if (last < 100 * floor) return 2 * last;
  return last * (rate < 1 ? Math.min(MAX_CORRECTION, Math.max(1, (1.5 * rate) / (1 - rate))) : MAX_CORRECTION / 4);
}

/** The relative error that rounding leaves in a solution on so many points, whose problem magnifies it `growth` times. */
export function roundingFloor(points: number, growth = 1): number {
  return Number.EPSILON * (4 + Math.sqrt(points)) * Math.max(1, growth);
}

/** The largest difference relative to `scale`, which by default is the largest magnitude of either. */
export function relativeDifference(a: Float64Array, b: Float64Array, scale?: number): number {
  let difference = 0;
  let magnitude = 0;
  for (let i = 0; i < a.length; i++) {
    difference = Math.max(difference, Math.abs(a[i] - b[i]));
    magnitude = Math.max(magnitude, Math.abs(a[i]), Math.abs(b[i]));
  }
  return difference === 0 ? 0 : difference / (scale ?? magnitude);
}
