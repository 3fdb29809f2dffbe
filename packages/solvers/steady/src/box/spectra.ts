import { axisSpectrum, coefficientMatrix, type SpectralGrid } from "@barycol/discretization";
import { cosineTransform, createMatrix, type Matrix, multiply } from "@barycol/linalg";
import { blockOf, sizeOf } from "@barycol/tensor";
import type { SolvedSpace } from "../loop/family";
import type { BoxPlan } from "./plan";

/** What the solution holds along one piece of one direction, on all grid lines and relative to each unknown's scale. */
export interface PieceSpectrum {
  /** The largest coefficient of each degree. */
  readonly coefficients: Float64Array;
  /** At each node, the size of the end of the series: it shows where the fine detail lies. */
  readonly roughness: () => Float64Array;
}

/** The matrix that keeps the end of a Chebyshev series, faded in so that it does not ring. */
function highPass(transform: Matrix, grid: SpectralGrid): Matrix {
  const n = transform.rows;
  const first = Math.max(n >> 1, n - Math.max(16, n >> 2));
  const synthesis = createMatrix(n, n);
  for (let j = 0; j < n; j++) {
    const angle = Math.PI * (1 - (grid === "chebyshev1" ? (j + 0.5) / n : j / (n - 1)));
    for (let k = first; k < n; k++)
      synthesis.data[j * n + k] = Math.sin((Math.PI * (k - first)) / (2 * (n - 1 - first))) ** 2 * Math.cos(k * angle);
  }
  return multiply(synthesis, transform);
}

/** `mostLines` thins the grid lines across the direction, for when the answer is only a forecast. */
export function pieceSpectrum(
  { space, state, scales }: SolvedSpace<BoxPlan>,
  unknowns: number,
  [axis, piece]: readonly [number, number],
  kind: SpectralGrid,
  mostLines: number,
): PieceSpectrum {
  const { shape = [], axes = [] } = space.grid ?? {};
  const { starts } = axes[axis];
  const count = starts[piece + 1] - starts[piece];
  const selection = shape.map((length, b) => {
    const kept = b === axis ? count : Math.min(length, mostLines);
    return new Int32Array(kept).map((_, i) =>
      b === axis ? starts[piece] + i : Math.floor(((i + 0.5) * length) / kept),
    );
  });
  const block = blockOf(selection, shape);
  const parts = Array.from({ length: unknowns }, (_, k) =>
    block.read(state.subarray(k * space.size, (k + 1) * space.size)),
  );
  const largest = (measure: (values: Float64Array) => Float64Array): Float64Array => {
    const all = new Float64Array(count);
    parts.forEach((values, k) => {
      const own = measure(values);
      for (let i = 0; i < count; i++) all[i] = Math.max(all[i], own[i] / scales[k]);
    });
    return all;
  };
  const transform = (): Matrix => coefficientMatrix(count, kind);
  const byMatrix = (matrix: Matrix): Float64Array =>
    largest((values) => axisSpectrum(values, block.shape, axis, matrix));
  // For a few long lines the fast transform is quicker than forming the matrix.
  const byTransform = (values: Float64Array): Float64Array => {
    const terms = cosineTransform(values, 1, { shape: block.shape, axes: [axis] });
    const [own, run] = [new Float64Array(count), sizeOf(block.shape.slice(axis + 1))];
    for (let i = 0; i < terms.length; i++) {
      const k = Math.floor(i / run) % count;
      own[k] = Math.max(own[k], Math.abs(terms[i]) / ((k % (count - 1) === 0 ? 2 : 1) * (count - 1)));
    }
    return own;
  };
  const isFast = kind === "chebyshev2" && parts[0].length < count ** 2 / 4;
  return {
    coefficients: isFast ? largest(byTransform) : byMatrix(transform()),
    roughness: () => byMatrix(highPass(transform(), kind)),
  };
}
