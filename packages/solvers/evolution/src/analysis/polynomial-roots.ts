import { type Complex, createComplexMatrix, eigenComplex } from "@barycol/linalg";

function quotient(a: Complex, b: Complex): Complex {
  const size = Math.hypot(b.re, b.im);
  const [re, im] = [b.re / size, b.im / size];
  return { re: (a.re * re + a.im * im) / size, im: (a.im * re - a.re * im) / size };
}

function timesPlus(a: Complex, z: Complex, c: Complex): Complex {
  return { re: a.re * z.re - a.im * z.im + c.re, im: a.re * z.im + a.im * z.re + c.im };
}

/** A companion matrix gives small roots only to the accuracy of the largest; Newton's method restores their digits. */
function polish(coefficients: readonly Complex[], root: Complex): Complex {
  let z = root;
  for (let iteration = 0; iteration < 3; iteration++) {
    let value: Complex = { re: 0, im: 0 };
    let slope = value;
    for (let k = coefficients.length - 1; k >= 0; k--)
      [slope, value] = [timesPlus(slope, z, value), timesPlus(value, z, coefficients[k])];
    const move = quotient(value, slope);
    if (!(Math.hypot(move.re, move.im) > 1e-6 * Math.hypot(z.re, z.im))) break;
    z = { re: z.re - move.re, im: z.im - move.im };
  }
  return z;
}

/** The roots other than zero of Σ cₖ zᵏ. */
export function polynomialRoots(all: readonly Complex[]): Complex[] {
  const present = ({ re, im }: Complex): boolean => re !== 0 || im !== 0;
  const coefficients = all.slice(all.findIndex(present), all.findLastIndex(present) + 1);
  const degree = coefficients.length - 1;
  if (degree < 1) return [];
  const monic = coefficients.map((coefficient) => quotient(coefficient, coefficients[degree]));
  if (!monic.every(({ re, im }) => Number.isFinite(re + im))) return [];
  if (degree === 1) return [{ re: -monic[0].re, im: -monic[0].im }];
  const radius = Math.max(...monic.slice(0, degree).map(({ re, im }, k) => Math.hypot(re, im) ** (1 / (degree - k))));
  const companion = createComplexMatrix(degree, degree);
  for (let k = 0; k < degree; k++) {
    companion.re[degree - 1 - k] = -monic[k].re / radius ** (degree - k);
    companion.im[degree - 1 - k] = -monic[k].im / radius ** (degree - k);
    if (k > 0) companion.re[k * degree + k - 1] = 1;
  }
  const { re, im } = eigenComplex(companion).values;
  return Array.from(re, (value, k) => polish(monic, { re: value * radius, im: im[k] * radius }));
}
