/** Σ cₖ Tₖ(s) for s in [-1, 1] (Clenshaw 1955). */
export function chebyshevSum(coefficients: ArrayLike<number>, s: number): number {
  let next = 0;
  let after = 0;
  for (let k = coefficients.length - 1; k > 0; k--) {
    const current = coefficients[k] + 2 * s * next - after;
    after = next;
    next = current;
  }
  return coefficients[0] + s * next - after;
}

/** The coefficients of the derivative on [-1, 1], as many as were given: dₖ₋₁ = dₖ₊₁ + 2k cₖ, with d₀ halved. */
export function chebyshevDerivative(coefficients: ArrayLike<number>): Float64Array {
  const count = coefficients.length;
  const derivative = new Float64Array(count);
  for (let k = count - 1; k > 0; k--)
    derivative[k - 1] = (k + 1 < count ? derivative[k + 1] : 0) + 2 * k * coefficients[k];
  derivative[0] /= 2;
  return derivative;
}

/** The integral of Σ cₖ Tₖ over [-1, 1]. */
export function chebyshevIntegral(coefficients: ArrayLike<number>): number {
  let sum = 0;
  for (let k = (coefficients.length - 1) & ~1; k >= 0; k -= 2) sum += (2 * coefficients[k]) / (1 - k * k);
  return sum;
}

/** The largest magnitude among the entries from index `first` on. */
export function largestFrom(list: ArrayLike<number>, first = 0): number {
  let largest = 0;
  for (let k = first; k < list.length; k++) largest = Math.max(largest, Math.abs(list[k]));
  return largest;
}

/** The series without its trailing terms no larger than `level`. One term always remains. */
export function chopSeries(coefficients: Float64Array, level: number): Float64Array {
  let length = coefficients.length;
  while (length > 1 && Math.abs(coefficients[length - 1]) <= level) length--;
  return coefficients.slice(0, length);
}
