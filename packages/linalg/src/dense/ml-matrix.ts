// ml-matrix takes longer to load than most solves take to run, so it is imported on first use.
import type { Matrix as MlMatrix } from "ml-matrix";
import { checkFinite, checkMatrix } from "./checks";
import { createMatrix, type Matrix, matrixFrom, transpose } from "./matrix";
import { normMax } from "./vector";

/** A = U diag(values) Vᵀ, with min(rows, columns) values in decreasing order. */
export interface SingularValueDecomposition {
  readonly u: Matrix;
  readonly values: Float64Array;
  readonly v: Matrix;
}

/** A copy as an ml-matrix `Matrix`. `matrixFrom` goes the other way. */
export async function toMlMatrix(a: Matrix): Promise<MlMatrix> {
  const { rows, columns, re } = checkMatrix(a);
  const library = await import("ml-matrix");
  return library.Matrix.from1DArray(rows, columns, re);
}

export async function svd(a: Matrix): Promise<SingularValueDecomposition> {
  const { rows, columns, re } = checkMatrix(a);
  const largest = normMax(re);
  checkFinite(largest);
  if (rows < columns) {
    const { u, values, v } = await svd(transpose(a));
    return { u: v, values, v: u };
  }
  if (columns === 0) return { u: createMatrix(rows, 0), values: new Float64Array(0), v: createMatrix(0, 0) };
  const unit = largest || 1;
  const library = await import("ml-matrix");
  const found = new library.SingularValueDecomposition((await toMlMatrix(a)).div(unit));
  return {
    u: matrixFrom(found.leftSingularVectors),
    values: Float64Array.from(found.diagonal.slice(0, columns), (value) => value * unit),
    v: matrixFrom(found.rightSingularVectors),
  };
}
