import { applyAlong, createMatrix, type Matrix } from "@barycol/linalg";

/** The ascending grids whose values have a cosine or Fourier series. */
export type SpectralGrid = "chebyshev1" | "chebyshev2" | "periodic";

/** The matrix from values to Chebyshev coefficients, or to those of 1, cos θ, sin θ, cos 2θ, … on a periodic grid. */
export function coefficientMatrix(count: number, grid: SpectralGrid): Matrix {
  const matrix = createMatrix(count, count);
  if (count === 1) matrix.data[0] = 1;
  if (count <= 1) return matrix;
  const n = grid === "chebyshev2" ? count - 1 : count;
  const cosines = new Float64Array(4 * n);
  for (let m = 0; m <= n; m++) {
    const cosine = Math.sin((Math.PI * (n - m)) / (2 * n));
    cosines[2 * n - m] = cosines[2 * n + m] = -cosine;
    cosines[m] = cosines[(4 * n - m) % (4 * n)] = cosine;
  }
  for (let k = 0; k < count; k++) {
    const halved = k === 0 || (grid === "chebyshev2" ? k === n : grid === "periodic" && k === n - 1 && n % 2 === 0);
    const factor = ((halved ? 1 : 2) * (grid !== "periodic" && k % 2 === 1 ? -1 : 1)) / n;
    const stride = grid === "periodic" ? 4 * Math.ceil(k / 2) : 2 * k;
    let angle = grid === "chebyshev1" ? k : grid === "periodic" && k > 0 && k % 2 === 0 ? 3 * n : 0;
    for (let j = 0; j < count; j++) {
      matrix.data[k * count + j] = factor * cosines[angle];
      angle += stride;
      if (angle >= 4 * n) angle -= 4 * n;
    }
    if (grid !== "chebyshev2") continue;
    matrix.data[k * count] /= 2;
    matrix.data[k * count + n] /= 2;
  }
  return matrix;
}

/** For each row of `coefficientMatrix`, the largest coefficient on any grid line along one axis of a tensor grid. */
export function axisSpectrum(
  values: Float64Array,
  shape: readonly number[],
  axis: number,
  transform: Matrix,
): Float64Array {
  const coefficients = applyAlong(transform, values, shape, axis);
  const inner = shape.slice(axis + 1).reduce((product, size) => product * size, 1);
  const spectrum = new Float64Array(shape[axis]);
  for (let i = 0; i < coefficients.length; ) {
    for (let k = 0; k < spectrum.length; k++) {
      let largest = spectrum[k];
      for (const end = i + inner; i < end; i++) largest = Math.max(largest, Math.abs(coefficients[i]));
      spectrum[k] = largest;
    }
  }
  return spectrum;
}
