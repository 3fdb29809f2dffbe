import { allocate, workspace } from "../kernels/workspace";
import { checkCount, checkLength, checkMatrix } from "./checks";

/** Row-major: entry (i, j) is `data[i * columns + j]`. */
export interface Matrix {
  readonly rows: number;
  readonly columns: number;
  readonly data: Float64Array;
}

export interface Complex {
  readonly re: number;
  readonly im: number;
}

export interface ComplexVector {
  readonly re: Float64Array;
  readonly im: Float64Array;
}

export interface ComplexMatrix extends ComplexVector {
  readonly rows: number;
  readonly columns: number;
}

/** What `matrixFrom` needs of an ml-matrix `Matrix`, or of any other library's. */
export interface MatrixLike {
  readonly rows: number;
  readonly columns: number;
  get(row: number, column: number): number;
}

/** Zeros, or a matrix that wraps `data` without copying it. */
export function createMatrix(rows: number, columns: number, data?: Float64Array): Matrix {
  checkCount("The number of rows", rows);
  checkCount("The number of columns", columns);
  if (data) checkLength("The data of the matrix", data, rows * columns);
  return { rows, columns, data: data ?? allocate(rows * columns) };
}

export function createComplexMatrix(
  rows: number,
  columns: number,
  re?: Float64Array,
  im?: Float64Array,
): ComplexMatrix {
  return { rows, columns, re: createMatrix(rows, columns, re).data, im: createMatrix(rows, columns, im).data };
}

export function createComplexVector(length: number): ComplexVector {
  checkCount("The length", length);
  return { re: allocate(length), im: allocate(length) };
}

export function identity(size: number): Matrix {
  const matrix = createMatrix(size, size);
  for (let i = 0; i < size; i++) matrix.data[i * (size + 1)] = 1;
  return matrix;
}

export function transpose(a: Matrix): Matrix {
  const { rows, columns, re } = checkMatrix(a);
  const space = workspace(2 * re.length);
  const result = space.take(re.length);
  space.kernels.transpose(rows, columns, space.put(re), columns * 8, result, rows * 8);
  return { rows: columns, columns: rows, data: space.read(result, re.length).re };
}

/** Copies an array of rows, or an ml-matrix `Matrix`. */
export function matrixFrom(source: readonly ArrayLike<number>[] | MatrixLike): Matrix {
  if ("get" in source) {
    const { rows, columns } = source;
    const matrix = createMatrix(rows, columns);
    for (let i = 0; i < rows; i++) for (let j = 0; j < columns; j++) matrix.data[i * columns + j] = source.get(i, j);
    return matrix;
  }
  const matrix = createMatrix(source.length, source[0]?.length ?? 0);
  source.forEach((row, i) => {
    checkLength(`Row ${i}`, row, matrix.columns);
    matrix.data.set(row, i * matrix.columns);
  });
  return matrix;
}
