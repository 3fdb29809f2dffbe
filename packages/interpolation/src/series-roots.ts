import { createMatrix, eigen } from "@barycol/linalg";
import { affineMap } from "@barycol/nodes";
import { chebyshevDerivative, chebyshevSum, chopSeries } from "./chebyshev-series";
import type { SeriesPiece } from "./series-pieces";

/** A root of multiplicity m scatters by ε^(1/m) in the complex plane. Candidates this close are then tested by value. */
const REACH = 0.02;

/** The eigenvalues of the colleague matrix that lie near [-1, 1] (Good 1961), moved onto it. */
function candidates(series: Float64Array): number[] {
  const degree = series.length - 1;
  const colleague = createMatrix(degree, degree);
  const { data } = colleague;
  for (let k = 1; k < degree; k++) {
    data[(k - 1) * degree + k] = k === 1 ? 1 : 0.5;
    data[k * degree + k - 1] = 0.5;
  }
  for (let k = 0; k < degree; k++)
    data[(degree - 1) * degree + k] -= series[k] / ((degree === 1 ? 1 : 2) * series[degree]);
  const { re, im } = eigen(colleague).values;
  return [...re]
    .filter((s, k) => Math.abs(im[k]) < REACH && Math.abs(s) < 1 + REACH)
    .map((s) => Math.max(-1, Math.min(1, s)));
}

function pieceRoots({ interval, coefficients, noise }: SeriesPiece): number[] {
  const series = chopSeries(coefficients, noise);
  const reach = series.reduce((sum, c, k) => sum + (k > 0 ? Math.abs(c) : 0), 0);
  if (series.length === 1 || Math.abs(series[0]) > reach + 4 * noise) return [];
  const slope = chebyshevDerivative(coefficients);
  const residual = (s: number): number => chebyshevSum(coefficients, s);
  const polish = (s: number, steps: number): number => {
    const next = Math.max(-1, Math.min(1, s - residual(s) / chebyshevSum(slope, s)));
    return steps > 0 && Math.abs(residual(next)) < Math.abs(residual(s)) ? polish(next, steps - 1) : s;
  };
  return candidates(series)
    .map((s) => polish(s, 6))
    .filter((s) => Math.abs(residual(s)) <= 4 * noise + 4 * Number.EPSILON * Math.abs(chebyshevSum(slope, s)))
    .map(affineMap(interval).at);
}

/** The ascending roots. Neighbours between which the function never leaves its rounding error count as one. */
export function seriesRoots(pieces: readonly SeriesPiece[], value: (x: number) => number): number[] {
  const groups: number[][] = [];
  for (const piece of pieces) {
    for (const root of pieceRoots(piece).sort((a, b) => a - b)) {
      const group = groups.at(-1);
      const isFlat = (from: number): boolean =>
        [0.382, 0.75].every((share) => Math.abs(value(from + share * (root - from))) <= 8 * piece.noise);
      if (group && isFlat(group[group.length - 1])) group.push(root);
      else groups.push([root]);
    }
  }
  return groups.map((group) => (group[0] + group[group.length - 1]) / 2);
}
