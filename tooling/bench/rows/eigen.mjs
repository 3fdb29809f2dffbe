import {
  createComplexMatrix,
  eigen,
  inverse,
  inverseComplex,
  matrixFrom,
  multiply,
  multiplyComplex,
} from "@barycol/linalg";
import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { randomMatrix } from "../src/matrices.mjs";

const n = 256;
const a = randomMatrix(n);
const theirs = Matrix.from1DArray(n, n, a.data);

/**
 * Each side is checked by rebuilding the matrix as V Λ V⁻¹.
 * @type {import("../src/row").Comparison<import("@barycol/linalg").Eigensystem>}
 */
export const row = {
  work: "eigenvalues and vectors, nonsymmetric, 256",
  accuracy: 1e-11,
  exact: a.data,
  run: () => eigen(a, { vectors: true }),
  answer({ values, vectors }) {
    const diagonal = createComplexMatrix(n, n);
    for (let k = 0; k < n; k++) [diagonal.re[k * (n + 1)], diagonal.im[k * (n + 1)]] = [values.re[k], values.im[k]];
    return multiplyComplex(multiplyComplex(vectors, diagonal), inverseComplex(vectors)).re;
  },
  peers: [
    {
      name: "ml-matrix",
      must: 4,
      goal: 10,
      run: () => new EigenvalueDecomposition(theirs),
      answer(/** @type {EigenvalueDecomposition} */ found) {
        const vectors = matrixFrom(found.eigenvectorMatrix);
        return multiply(multiply(vectors, matrixFrom(found.diagonalMatrix)), inverse(vectors)).data;
      },
    },
    { name: "SciPy eig", python: "eigen", input: { a: a.data, n } },
  ],
};
