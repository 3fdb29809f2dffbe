// φₖ(z) = Σ zʲ/(j + k)!, entry by entry. The recurrence φₖ = z φₖ₊₁ + 1/k! is stable upward from the exponential
// for large z, and downward from the series for small z.
import { checkCount, checkPlanes } from "../dense/checks";
import { type ComplexVector, createComplexVector } from "../dense/matrix";
import { allocate } from "../kernels/workspace";
import { mapCos, mapExp, mapSin } from "../pointwise/elementary";

/** 1/0!, 1/1!, … */
export function inverseFactorials(count: number): Float64Array {
  let factorial = 1;
  return new Float64Array(count).map((_, k) => {
    factorial *= Math.max(1, k);
    return 1 / factorial;
  });
}

/** The series serves for |z| up to `radius`, where so many terms reach rounding. */
function seriesFor(highest: number): { radius: number; weights: Float64Array } {
  checkCount("The highest index", highest);
  return { radius: Math.max(1, 0.6 * highest), weights: inverseFactorials(3 * highest + 18) };
}

/** [φ₀(z), …, φ_highest(z)], without cancellation near 0. */
export function phiValues(z: Float64Array, highest: number): Float64Array[] {
  const { radius, weights } = seriesFor(highest);
  const found = [mapExp(z), ...Array.from({ length: highest }, () => allocate(z.length))];
  for (let i = 0; i < z.length; i++) {
    const x = z[i];
    if (Math.abs(x) <= radius) {
      for (let k = weights.length - 1, sum = 0; k > 0; k--) {
        sum = sum * x + weights[k];
        if (k <= highest) found[k][i] = sum;
      }
    } else {
      const reciprocal = 1 / x;
      for (let k = 1; k <= highest; k++) found[k][i] = (found[k - 1][i] - weights[k - 1]) * reciprocal;
    }
  }
  return found;
}

export function phiValuesComplex(z: ComplexVector, highest: number): ComplexVector[] {
  const { radius, weights } = seriesFor(highest);
  const n = z.re.length;
  checkPlanes("The argument", z, n);
  const growth = mapExp(z.re);
  const found = [
    { re: mapCos(z.im), im: mapSin(z.im) },
    ...Array.from({ length: highest }, () => createComplexVector(n)),
  ];
  for (let i = 0; i < n; i++) {
    const x = z.re[i];
    const y = z.im[i];
    const square = x * x + y * y;
    found[0].re[i] *= growth[i];
    found[0].im[i] *= growth[i];
    if (square <= radius * radius) {
      for (let k = weights.length - 1, re = 0, im = 0; k > 0; k--) {
        const next = re * x - im * y + weights[k];
        im = re * y + im * x;
        re = next;
        if (k > highest) continue;
        found[k].re[i] = re;
        found[k].im[i] = im;
      }
    } else {
      for (let k = 1; k <= highest; k++) {
        const re = found[k - 1].re[i] - weights[k - 1];
        const im = found[k - 1].im[i];
        found[k].re[i] = (re * x + im * y) / square;
        found[k].im[i] = (im * x - re * y) / square;
      }
    }
  }
  return found;
}
