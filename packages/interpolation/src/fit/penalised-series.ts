import { createMatrix, dot, inverse, type Matrix, multiply, multiplyVector, transpose } from "@barycol/linalg";
import { chooseCutoff, penalty } from "../cutoff";

/** Counting each fitted parameter a little more than once keeps cross-validation from chasing noise (Kim & Gu 2004). */
const CAUTION = 1.4;

/** Keeps the normal equations solvable where the nodes leave a wide gap. */
const RIDGE = 1e-13;

/**
 * Minimises the mean of (Σ bₗ φₗ(xⱼ) - fⱼ)² plus Σ (degreeₗ / cutoff)⁸ bₗ². Where the φₗ are orthonormal on the nodes,
 * this is the filter of `denoise`. The design matrix holds φₗ(xⱼ), a row for each sample.
 */
export function penalisedSeries(
  design: Matrix,
  degrees: readonly number[],
  values: Float64Array,
  given?: number,
): { coefficients: Float64Array; cutoff: number } {
  const { rows: count, columns: size } = design;
  const gram = multiply(design, design, { transposeA: true, alpha: 1 / count });
  const moments = multiplyVector(transpose(design), values).map((sum) => sum / count);
  function solve(cutoff: number): { coefficients: Float64Array; freedom: number } {
    // Scaled to a unit diagonal, since the penalties span twenty orders of magnitude.
    const diagonal = degrees.map(
      (degree, l) => gram.data[l * (size + 1)] + penalty(degree, cutoff) + (l > 0 ? RIDGE : 0),
    );
    const scales = diagonal.map((entry) => entry ** -0.5);
    const rescale = ({ data }: Matrix): Matrix => {
      const scaled = createMatrix(size, size);
      for (let i = 0; i < size; i++)
        for (let j = 0; j < size; j++) scaled.data[i * size + j] = data[i * size + j] * scales[i] * scales[j];
      return scaled;
    };
    const system = rescale(gram);
    for (let l = 0; l < size; l++) system.data[l * (size + 1)] = 1;
    const solver = rescale(inverse(system));
    return { coefficients: multiplyVector(solver, moments), freedom: dot(solver.data, gram.data) };
  }
  function score(cutoff: number): number {
    const { coefficients, freedom } = solve(cutoff);
    const residual = multiplyVector(design, coefficients).map((fitted, j) => fitted - values[j]);
    return dot(residual, residual) / Math.max(count - CAUTION * freedom, 0) ** 2;
  }
  const cutoff = given ?? chooseCutoff(score, degrees[size - 1] + 1, 1.25);
  return { coefficients: solve(cutoff).coefficients, cutoff };
}
