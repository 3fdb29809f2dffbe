import { cosineTransform } from "@barycol/linalg";
import { checkWholeNumber, refuseArgument } from "@barycol/nodes";

/** The kind of Chebyshev points: 1 for the zeros, 2 for the extrema. */
export type ChebyshevKind = 1 | 2;

function checkSeries(name: string, list: ArrayLike<number>, kind: number): void {
  checkWholeNumber(`The number of ${name}`, list?.length, 1);
  if (kind !== 1 && kind !== 2) refuseArgument(`kind is ${kind}. Chebyshev points are of kind 1 or 2.`);
}

/** The cₖ of the polynomial Σ cₖ Tₖ that takes these values at the ascending Chebyshev points. */
export function chebyshevCoefficients(values: ArrayLike<number>, kind: ChebyshevKind = 2): Float64Array {
  checkSeries("values", values, kind);
  const terms = new Float64Array(values).reverse();
  if (terms.length === 1) return terms;
  const gaps = kind === 2 ? terms.length - 1 : terms.length;
  const sums = cosineTransform(terms, kind === 2 ? 1 : 2);
  for (let k = 0; k < sums.length; k++) sums[k] /= k === 0 || k === gaps ? 2 * gaps : gaps;
  return sums;
}

/** The values of Σ cₖ Tₖ at `count` ascending Chebyshev points: by default as many as there are coefficients. */
export function chebyshevValues(
  coefficients: ArrayLike<number>,
  kind: ChebyshevKind = 2,
  count: number = coefficients?.length,
): Float64Array {
  checkSeries("coefficients", coefficients, kind);
  checkWholeNumber("count", count, 1);
  const hasEnds = kind === 2 && count > 1;
  const gaps = hasEnds ? count - 1 : count;
  // On the points Tₖ is ±Tₘ, where m is the distance from k to the nearest multiple of twice the gaps.
  const terms = new Float64Array(count);
  for (let k = coefficients.length - 1; k >= 0; k--) {
    const turns = Math.round(k / (2 * gaps));
    const m = Math.abs(k - 2 * gaps * turns);
    const sign = hasEnds || turns % 2 === 0 ? 1 : -1;
    if (m < count) terms[m] += (sign * coefficients[k]) / (m === 0 || m === gaps ? 1 : 2);
  }
  return count === 1 ? terms : cosineTransform(terms, hasEnds ? 1 : 3).reverse();
}
