import { type Complex, type ComplexMatrix, createComplexMatrix, factorComplexQR } from "@barycol/linalg";
import { minus, modulus, ONE, over, times } from "./complex";

export interface ComplexSamples {
  readonly points: readonly Complex[];
  readonly values: readonly Complex[];
}

const STEPS = 12;

function normalise(vector: Complex[]): Complex[] {
  const norm = Math.hypot(...vector.map(modulus));
  return vector.map(({ re, im }) => ({ re: re / norm, im: im / norm }));
}

/** The right singular vector of the least singular value, by inverse iteration with Rᴴ R from a pivoted QR. */
function leastSingularVector(matrix: ComplexMatrix): Complex[] {
  const size = matrix.columns;
  const qr = factorComplexQR(matrix, { pivot: true });
  const r = qr.r();
  const entry = (i: number, j: number): Complex => ({ re: r.re[i * size + j], im: r.im[i * size + j] });
  const conjugate = ({ re, im }: Complex): Complex => ({ re, im: -im });
  const floor = Number.EPSILON ** 2 * modulus(entry(0, 0)) || 1;
  const pivot = (i: number): Complex => (modulus(entry(i, i)) > floor ? entry(i, i) : { re: floor, im: 0 });
  let x: Complex[] = Array.from({ length: size }, (_, j) => ({ re: Number(j === size - 1), im: 0 }));
  for (let step = 0; step < STEPS; step++) {
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < i; j++) x[i] = minus(x[i], times(conjugate(entry(j, i)), x[j]));
      x[i] = over(x[i], conjugate(pivot(i)));
    }
    x = normalise(x);
    for (let i = size - 1; i >= 0; i--) {
      for (let j = i + 1; j < size; j++) x[i] = minus(x[i], times(entry(i, j), x[j]));
      x[i] = over(x[i], pivot(i));
    }
    x = normalise(x);
  }
  return x.map((_, j) => x[qr.permutation.indexOf(j)]);
}

/**
 * The weights that minimise the linearised error Σⱼ wⱼ (f - fⱼ) / (z - zⱼ) at the samples outside the support.
 * The columns are scaled to one size first, which gains digits where the support clusters.
 */
export function loewnerWeights({ points, values }: ComplexSamples, support: readonly number[]): Complex[] {
  const size = support.length;
  if (size === 1) return [ONE];
  const matrix = createComplexMatrix(points.length, size);
  const isSupport = new Set(support);
  const scales = support.map((j, column) => {
    let largest = 0;
    for (let i = 0; i < points.length; i++) {
      if (isSupport.has(i)) continue;
      const { re, im } = over(minus(values[i], values[j]), minus(points[i], points[j]));
      matrix.re[i * size + column] = re;
      matrix.im[i * size + column] = im;
      largest = Math.max(largest, Math.abs(re), Math.abs(im));
    }
    const scale = largest || 1;
    for (let at = column; at < matrix.re.length; at += size) {
      matrix.re[at] /= scale;
      matrix.im[at] /= scale;
    }
    return scale;
  });
  return normalise(leastSingularVector(matrix).map((w, j) => over(w, { re: scales[j], im: 0 })));
}
