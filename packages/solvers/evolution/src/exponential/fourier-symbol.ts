import { type ComplexVector, createComplexVector } from "@barycol/linalg";
import type { Grid } from "@barycol/tensor";

/**
 * Σ coefficient (iω)^orders for each Fourier mode of a periodic grid. With `halved`, the last axis has only the waves
 * that a transform of real data keeps. Odd derivatives of the sawtooth mode vanish at the nodes.
 */
export function fourierSymbol(
  { axes }: Grid,
  halved: boolean,
  terms: readonly { readonly orders: readonly number[]; readonly re: number; readonly im?: number }[],
): ComplexVector {
  const counts = axes.map(({ count }, a) => (halved && a === axes.length - 1 ? (count >> 1) + 1 : count));
  const symbol = createComplexVector(counts.reduce((product, count) => product * count, 1));
  for (const { orders, re, im = 0 } of terms) {
    let product = Float64Array.of(1);
    let quarters = 0;
    axes.forEach(({ count, from, to }, a) => {
      const line = new Float64Array(counts[a]).map((_, m) =>
        2 * m === count && orders[a] % 2 === 1
          ? 0
          : ((2 * Math.PI * (2 * m <= count ? m : m - count)) / (to - from)) ** orders[a],
      );
      const next = new Float64Array(product.length * line.length);
      for (let i = 0, at = 0; i < product.length; i++)
        for (let m = 0; m < line.length; m++) next[at++] = product[i] * line[m];
      product = next;
      quarters += orders[a];
    });
    const [a, b] = [
      [re, im],
      [-im, re],
      [-re, -im],
      [im, -re],
    ][quarters % 4];
    for (let i = 0; i < product.length; i++) {
      symbol.re[i] += a * product[i];
      symbol.im[i] += b * product[i];
    }
  }
  return symbol;
}

/** out = a b, entry by entry. `out` may be either. */
export function multiplyModes(a: ComplexVector, b: ComplexVector, out: ComplexVector): ComplexVector {
  const [{ re: aRe, im: aIm }, { re: bRe, im: bIm }, { re, im }] = [a, b, out];
  for (let i = 0; i < re.length; i++) {
    const real = aRe[i] * bRe[i] - aIm[i] * bIm[i];
    im[i] = aRe[i] * bIm[i] + aIm[i] * bRe[i];
    re[i] = real;
  }
  return out;
}
