import { checkConverged, checkSquare } from "../dense/checks";
import { createMatrix, type Matrix } from "../dense/matrix";
import { toHessenberg } from "./schur";

export interface SymmetricEigenvalues {
  /** In increasing order. */
  readonly values: Float64Array;
  /** Orthonormal columns. */
  readonly vectors?: Matrix;
}

export interface SymmetricEigensystem extends SymmetricEigenvalues {
  readonly vectors: Matrix;
}

/** The eigenvalues of the symmetric part (A + Aᵀ)/2, and on request its eigenvectors. */
export function eigenSymmetric(a: Matrix, options: { vectors: true }): SymmetricEigensystem;
export function eigenSymmetric(a: Matrix, options?: { vectors?: boolean }): SymmetricEigenvalues;
export function eigenSymmetric(a: Matrix, options: { vectors?: boolean } = {}): SymmetricEigenvalues {
  const { rows: n, re: entries } = checkSquare(a);
  const re = createMatrix(n, n).data;
  for (let i = 0; i < n; i++)
    for (let j = 0; j < n; j++) re[i * n + j] = entries[i * n + j] / 2 + entries[j * n + i] / 2;
  const { space, t, unit, z, stride, spare } = toHessenberg(
    { rows: n, columns: n, re },
    options.vectors === true,
    2 * n,
  );
  const { kernels } = space;
  const diagonal = space.take(2 * n);
  checkConverged(kernels.iterateSymmetric(n, t, stride, z, diagonal), "the eigenvalues");
  const found = space.read(diagonal, n).re;
  const order = [...found.keys()].sort((i, j) => found[i] - found[j]);
  const values = found.map((_, k) => unit * found[order[k]]);
  if (!options.vectors) return { values };
  for (let k = 0; k < n; k++) kernels.copy(n, z + order[k] * stride, t + k * stride);
  kernels.transpose(n, n, t, stride, spare, n * 8);
  return { values, vectors: createMatrix(n, n, space.get(spare, re)) };
}
