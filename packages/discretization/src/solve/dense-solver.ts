import {
  axpy,
  createComplexMatrix,
  createMatrix,
  factorComplexLU,
  factorLU,
  factorQR,
  type Matrix,
  normMax,
} from "@barycol/linalg";
import { highestPower, shiftPowers } from "../system/apply-linearization";
import { assemble } from "../system/assemble";
import type { Linearization } from "../system/system";
import { equilibrate } from "./equilibrate";
import { factorizationOf } from "./factorization";
import type { Factorization, ShiftedSolver } from "./linear-solver";

function scaled(values: Float64Array, scales: Float64Array): Float64Array {
  const result = new Float64Array(scales.length);
  for (let i = 0; i < result.length; i++) result[i] = values[i] * scales[i];
  return result;
}

/** What a singular matrix gives: no numbers, and word that it failed. */
export function noSolution(size: number): Factorization {
  const blank = (): Float64Array => new Float64Array(size).fill(Number.NaN);
  return factorizationOf(false, () => ({ re: blank(), im: blank(), converged: false }));
}

function leastSquares(matrix: Matrix): Factorization {
  const qr = Number.isFinite(normMax(matrix.data)) ? factorQR(matrix) : undefined;
  if (!qr || qr.rank < matrix.columns) return noSolution(matrix.columns);
  return factorizationOf(true, ({ re }) => ({ re: qr.solve(re), converged: true }));
}

/** LU of the row-scaled matrix, or for appended conditions and a real shift, QR of the matrix as it stands. */
export function denseSolver(linearization: Linearization): ShiftedSolver {
  const { size, rowCount } = linearization.system;
  const highest = highestPower(linearization.forms);
  const parts: Matrix[] = [];
  const combine = (weights: readonly number[]): Float64Array => {
    if (highest === 0) return assemble(linearization, weights).data;
    const sum = new Float64Array(rowCount * size);
    weights.forEach((weight, power) => {
      if (weight === 0) return;
      parts[power] ??= assemble(
        linearization,
        weights.map((_, k) => Number(k === power)),
      );
      axpy(weight, parts[power].data, sum);
    });
    return sum;
  };
  return {
    method: rowCount > size ? "dense least squares" : "dense LU",
    direct: true,
    factor(re = 0, im = 0) {
      const powers = shiftPowers(re, im, highest);
      const real = combine(powers.re);
      if (rowCount > size) return im === 0 ? leastSquares(createMatrix(rowCount, size, real)) : noSolution(size);
      if (im === 0 || highest === 0) {
        const scales = equilibrate([real], new Float64Array(size));
        const lu = factorLU(createMatrix(size, size, real));
        return lu.singular
          ? noSolution(size)
          : factorizationOf(true, (b) => ({ re: lu.solve(scaled(b.re, scales)), converged: true }));
      }
      const imaginary = combine(powers.im);
      const scales = equilibrate([real, imaginary], new Float64Array(size));
      const lu = factorComplexLU(createComplexMatrix(size, size, real, imaginary));
      if (lu.singular) return noSolution(size);
      return factorizationOf(false, (b) => ({
        ...lu.solve({ re: scaled(b.re, scales), im: b.im ? scaled(b.im, scales) : new Float64Array(size) }),
        converged: true,
      }));
    },
  };
}
