export interface Tail {
  /** The magnitude of the last coefficients. */
  readonly size: number;
  /** The factor by which coefficients fall from one to the next over the last half, at most 1. */
  readonly decay: number;
}

function largest(coefficients: Float64Array, from: number, to: number): number {
  let size = 0;
  for (let k = Math.max(0, from); k < to; k++) size = Math.max(size, Math.abs(coefficients[k]));
  return size;
}

/** The end of a series. It looks at an eighth of the terms and at least `window`, since symmetry makes some vanish. */
export function coefficientTail(coefficients: Float64Array, window = 2): Tail {
  const count = coefficients.length;
  const start = count - Math.max(window, count >> 3);
  const middle = Math.min(count >> 1, start - 1);
  const size = largest(coefficients, start, count);
  const earlier = largest(coefficients, middle, count);
  return { size, decay: earlier > 0 ? (size / earlier) ** (1 / (start - middle)) : 0 };
}

/** How many more terms bring the tail down to `target` if it keeps falling as it does. Infinity if it does not fall. */
export function termsToReach({ size, decay }: Tail, target: number): number {
  if (size <= target) return 0;
  return decay < 1 ? Math.ceil(Math.log(target / size) / Math.log(decay)) : Number.POSITIVE_INFINITY;
}
