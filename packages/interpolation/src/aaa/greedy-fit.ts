import type { Complex } from "@barycol/linalg";
import { minus, modulus, over, plus, times, ZERO } from "./complex";
import { type ComplexSamples, loewnerWeights } from "./loewner-weights";
import { fractionsAt, fractionZeros, type PartialFractions } from "./partial-fractions";

/** Σ wⱼ fⱼ / (z - zⱼ) over Σ wⱼ / (z - zⱼ). */
export interface Quotient {
  /** Which samples are the support points. */
  readonly indices: readonly number[];
  readonly values: readonly Complex[];
  readonly numerator: PartialFractions;
  readonly denominator: PartialFractions;
}

export interface MeasuredQuotient extends Quotient {
  /** The largest error at the samples, and where it is among those outside the support. */
  readonly error: number;
  readonly worst: number;
}

export function quotientAt({ values, numerator, denominator }: Quotient, z: Complex): Complex {
  let [top, bottom] = [ZERO, ZERO];
  const { support, terms } = denominator;
  for (let j = 0; j < support.length; j++) {
    const distance = minus(z, support[j]);
    if (Math.abs(distance.re) + Math.abs(distance.im) < 1e-290) return values[j];
    top = plus(top, over(numerator.terms[j], distance));
    bottom = plus(bottom, over(terms[j], distance));
  }
  return over(top, bottom);
}

function fitSupport(samples: ComplexSamples, chosen: readonly number[]): MeasuredQuotient {
  const all = loewnerWeights(samples, chosen);
  // A point whose weight vanishes is not interpolated, so it is measured like any other sample.
  const indices = chosen.filter((_, j) => modulus(all[j]) > 0);
  const weights = all.filter((w) => modulus(w) > 0);
  const [support, values] = [indices.map((i) => samples.points[i]), indices.map((i) => samples.values[i])];
  const numerator = { support, terms: weights.map((w, j) => times(w, values[j])) };
  const quotient = { indices: chosen, values, numerator, denominator: { support, terms: weights } };
  let [error, worst, outside] = [0, -1, -1];
  for (const [i, z] of samples.points.entries()) {
    const distance = modulus(minus(quotientAt(quotient, z), samples.values[i]));
    const misfit = Number.isNaN(distance) ? Infinity : distance;
    error = Math.max(error, misfit);
    if (misfit > outside && !chosen.includes(i)) [worst, outside] = [i, misfit];
  }
  return { ...quotient, error, worst };
}

/** Adds the worst sample to the support until the error is within `level`, and returns the best fit met. */
export function greedyFit(samples: ComplexSamples, level: number, maxTerms: number): MeasuredQuotient {
  const { re, im } = samples.values.reduce(plus);
  const mean = { re: re / samples.values.length, im: im / samples.values.length };
  const distances = samples.values.map((f) => modulus(minus(f, mean)));
  let current = fitSupport(samples, [
    distances.reduce((best, distance, i) => (distance > distances[best] ? i : best), 0),
  ]);
  let best = current;
  while (current.error > level && current.indices.length < maxTerms) {
    current = fitSupport(samples, [...current.indices, current.worst]);
    if (current.error < best.error) best = current;
  }
  return best;
}

export function polesAndResidues({ numerator, denominator }: Quotient): { poles: Complex[]; residues: Complex[] } {
  const poles = fractionZeros(denominator);
  // A pole that rounds onto a support point has a weight, and so a residue, of next to nothing.
  const residues = poles.map((z) => over(fractionsAt(numerator, z).value, fractionsAt(denominator, z).slope));
  return { poles, residues: residues.map((residue) => (Number.isFinite(modulus(residue)) ? residue : ZERO)) };
}

/** Drops the support point nearest to each pole that changes no sample by more than `level`: a zero cancels it. */
export function removeSpuriousPairs(
  samples: ComplexSamples,
  quotient: MeasuredQuotient,
  level: number,
): MeasuredQuotient {
  const distance = (i: number, z: Complex): number => modulus(minus(samples.points[i], z));
  const nearest = (indices: readonly number[], z: Complex): number =>
    indices.reduce((best, i) => (distance(i, z) < distance(best, z) ? i : best));
  const { poles, residues } = polesAndResidues(quotient);
  const others = [...samples.points.keys()].filter((i) => !quotient.indices.includes(i));
  let kept = quotient.indices;
  for (const [k, pole] of poles.entries()) {
    if (modulus(residues[k]) > level * distance(nearest(others, pole), pole)) continue;
    const dropped = nearest(kept, pole);
    kept = kept.filter((i) => i !== dropped);
  }
  if (kept === quotient.indices) return quotient;
  const cleaned = fitSupport(samples, kept);
  return cleaned.error <= 100 * Math.max(level, quotient.error)
    ? removeSpuriousPairs(samples, cleaned, level)
    : quotient;
}
