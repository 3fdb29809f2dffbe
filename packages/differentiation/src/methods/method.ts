import type { Basis } from "@barycol/interpolation";
import { identity, type Matrix, multiply } from "@barycol/linalg";

/** One way to differentiate at the nodes. All agree in exact arithmetic, and differ in how they round. */
export interface DifferentiationMethod {
  readonly description: string;
  /** The derivative of the given order, at least 1, at every node. */
  derivative(basis: Basis, values: Float64Array, order: number): Float64Array;
  /** Absent where the method is a way of applying a matrix, or is not linear. */
  matrix?(basis: Basis, order: number): Matrix;
}

/**
 * Σⱼ Dᵢⱼ (fⱼ - shift(i)), added from left to right. A product in vector lanes would part the neighbouring terms that
 * cancel, and lose a digit.
 */
export function shiftedProduct(
  { rows, data }: Matrix,
  values: Float64Array,
  shift: (row: number) => number,
): Float64Array {
  return values.map((_, i) => {
    const base = shift(i);
    let sum = 0;
    for (let j = 0; j < rows; j++) sum += data[i * rows + j] * (values[j] - base);
    return sum;
  });
}

/** The method that multiplies by a matrix. */
export function matrixMethod(
  description: string,
  matrix: (basis: Basis, order: number) => Matrix,
): Required<DifferentiationMethod> {
  return {
    description,
    matrix,
    derivative: (basis, values, order) => shiftedProduct(matrix(basis, order), values, () => 0),
  };
}

export function matrixPower(matrix: Matrix, exponent: number): Matrix {
  if (exponent === 0) return identity(matrix.rows);
  return exponent === 1 ? matrix : multiply(matrix, matrixPower(matrix, exponent - 1));
}

export function squareMatrix(size: number, entry: (row: number, column: number) => number): Matrix {
  const data = new Float64Array(size * size);
  for (let i = 0; i < size; i++) for (let j = 0; j < size; j++) data[i * size + j] = entry(i, j);
  return { rows: size, columns: size, data };
}
