import { createMatrix, type Matrix } from "@barycol/linalg";
import type { Kernel } from "./kernel";

/** The order of a derivative in x and in y. */
export type Orders = readonly [number, number];

/** A shifted kernel at each centre, and the polynomials up to a degree. */
export interface Functions {
  readonly centers: Float64Array;
  readonly kernel: Kernel;
  readonly shift: number;
  readonly degree: number;
}

/** The middle of the box around some points, and half its sides. */
export function boxOf(points: ArrayLike<number>): { middle: number[]; half: number[] } {
  const [low, high] = [1, -1].map((sign) => [sign * Infinity, sign * Infinity]);
  for (let j = 0; j < points.length; j++) {
    low[j % 2] = Math.min(low[j % 2], points[j]);
    high[j % 2] = Math.max(high[j % 2], points[j]);
  }
  return { middle: low.map((x, k) => (x + high[k]) / 2), half: low.map((x, k) => (high[k] - x) / 2) };
}

export const polynomialCount = (degree: number): number => ((degree + 1) * (degree + 2)) / 2;

/** A derivative of the Chebyshev polynomials up to a degree, by their differentiated recurrence. */
function chebyshevRow(x: number, degree: number, order: number): Float64Array {
  const lower = order > 0 ? chebyshevRow(x, degree, order - 1) : undefined;
  const row = new Float64Array(degree + 1);
  row[0] = order === 0 ? 1 : 0;
  for (let k = 0; k < degree; k++) {
    const product = x * row[k] + order * (lower?.[k] ?? 0);
    row[k + 1] = k === 0 ? product : 2 * product - row[k - 1];
  }
  return row;
}

/** The n-th derivative of f(x²) is the sum over i of these times (2x)^(n − 2i) f^(n − i). */
function hermiteFactors(n: number): number[] {
  const factors = [1];
  for (let i = 1; 2 * i <= n; i++) factors.push((factors[i - 1] * (n - 2 * i + 2) * (n - 2 * i + 1)) / i);
  return factors;
}

/** A derivative of every function, in a row for each point. Lengths are in units of the box, so that none is large. */
export function functionRows(
  { centers, kernel, shift, degree }: Functions,
  points: ArrayLike<number>,
  [inX, inY]: Orders,
): Matrix {
  const count = centers.length / 2;
  const { middle, half } = boxOf(centers);
  const unit = Math.max(...half);
  const rows = createMatrix(points.length / 2, count + polynomialCount(degree));
  const { data, columns } = rows;
  const floor = (shift / unit) ** 2;
  hermiteFactors(inX).forEach((first, i) => {
    hermiteFactors(inY).forEach((second, j) => {
      const slope = kernel.derivative(inX + inY - i - j);
      const factor = (first * second) / unit ** (inX + inY);
      for (let p = 0; p < rows.rows; p++) {
        for (let c = 0; c < count; c++) {
          const x = (points[2 * p] - centers[2 * c]) / unit;
          const y = (points[2 * p + 1] - centers[2 * c + 1]) / unit;
          let term = factor;
          for (let k = 2 * i; k < inX; k++) term *= 2 * x;
          for (let k = 2 * j; k < inY; k++) term *= 2 * y;
          if (term !== 0) data[p * columns + c] += term * slope(x * x + y * y + floor);
        }
      }
    });
  });
  const scale = half[0] ** -inX * half[1] ** -inY;
  for (let p = 0; p < rows.rows; p++) {
    const [a, b] = [inX, inY].map((order, k) =>
      chebyshevRow((points[2 * p + k] - middle[k]) / (half[k] || 1), degree, order),
    );
    for (let i = 0, c = p * columns + count; i <= degree; i++)
      for (let j = 0; i + j <= degree; j++) data[c++] = scale * a[i] * b[j];
  }
  return rows;
}
