import { type Complex, createComplexMatrix, eigenComplex } from "@barycol/linalg";
import { minus, modulus, ONE, over, plus, times, ZERO } from "./complex";

/** The sum Σ cⱼ / (z - zⱼ), as the numerator and the denominator of a barycentric quotient are. */
export interface PartialFractions {
  readonly support: readonly Complex[];
  readonly terms: readonly Complex[];
}

/** The sum at z, its derivative, and the sum of its terms' magnitudes. */
export function fractionsAt(
  { support, terms }: PartialFractions,
  z: Complex,
): { value: Complex; slope: Complex; size: number } {
  let [value, slope, size] = [ZERO, ZERO, 0];
  for (let j = 0; j < support.length; j++) {
    const distance = minus(z, support[j]);
    const term = over(terms[j], distance);
    value = plus(value, term);
    slope = minus(slope, over(term, distance));
    size += Math.abs(term.re) + Math.abs(term.im);
  }
  return { value, slope, size };
}

/** Aberth's iteration on the polynomial ∏ (z - zⱼ) times the sum, for zeros whose residual is above rounding level. */
function polish(fractions: PartialFractions, zeros: Complex[]): void {
  const pull = (z: Complex, others: readonly Complex[]): Complex =>
    others.reduce((sum, other) => (other === z ? sum : plus(sum, over(ONE, minus(z, other)))), ZERO);
  for (let sweep = 0, isMoving = true; sweep < 40 && isMoving; sweep++) {
    isMoving = false;
    for (const [k, z] of zeros.entries()) {
      const { value, slope, size } = fractionsAt(fractions, z);
      if (!(modulus(value) > 2 * Number.EPSILON * size)) continue;
      const step = over(ONE, plus(over(slope, value), minus(pull(z, fractions.support), pull(z, zeros))));
      if (!Number.isFinite(modulus(step))) continue;
      zeros[k] = minus(z, step);
      isMoving ||= modulus(step) > 4 * Number.EPSILON * modulus(z);
    }
  }
}

/**
 * The finite zeros. In μ = 1 / (z - σ) the sum is Σ vⱼ / (μ - μⱼ) with vⱼ = cⱼ μⱼ, up to a factor. Multiplied by
 * μ - μ₀ it is the secular equation of diag(μⱼ) - u 1ᵀ, uⱼ = vⱼ (μⱼ - μ₀) / Σ v, so no generalised eigensolver is needed.
 */
export function fractionZeros(all: PartialFractions): Complex[] {
  const isKept = (_: Complex, j: number): boolean => modulus(all.terms[j]) > 0;
  const fractions = { support: all.support.filter(isKept), terms: all.terms.filter(isKept) };
  const { support, terms } = fractions;
  const size = support.length - 1;
  const dropped = all.support.filter((z, j) => !isKept(z, j));
  if (size < 1) return size < 0 ? [] : dropped;
  const reach = Math.max(...support.map((z) => modulus(minus(z, support[0]))));
  // σ sits beside a support point, where the sum cancels least for its distance.
  const trials = support.flatMap((z) =>
    [0.1, 0.003].map((share) => ({ z: plus(z, { re: 0.3 * share * reach, im: share * reach }), share })),
  );
  const scores = trials.map(({ z, share }) => {
    const sum = fractionsAt(fractions, z);
    return (share * modulus(sum.value)) / sum.size || 0;
  });
  const shift = trials[scores.indexOf(Math.max(...scores))].z;
  const mu = support.map((z) => over(ONE, minus(z, shift)));
  const v = terms.map((term, j) => times(term, mu[j]));
  const total = v.reduce(plus);
  const matrix = createComplexMatrix(size, size);
  for (let i = 0; i < size; i++) {
    const u = over(times(v[i + 1], minus(mu[i + 1], mu[0])), total);
    for (const part of ["re", "im"] as const) {
      matrix[part].fill(-u[part], i * size, (i + 1) * size);
      matrix[part][i * (size + 1)] += mu[i + 1][part];
    }
  }
  const { re, im } = eigenComplex(matrix).values;
  const isNear = (z: Complex): boolean => modulus(minus(z, shift)) < 1e12 * reach;
  const zeros = Array.from(re, (_, k) => plus(shift, over(ONE, { re: re[k], im: im[k] }))).filter(isNear);
  polish(fractions, zeros);
  return [...dropped, ...zeros.filter(isNear)];
}
