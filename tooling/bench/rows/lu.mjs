import { factorLU } from "@barycol/linalg";
import { LuDecomposition, Matrix } from "ml-matrix";
import { randomMatrix, randomVector, times } from "../src/matrices.mjs";

const n = 1024;
const [a, exact] = [randomMatrix(n), randomVector(n)];
const b = times(a.data, exact);
const theirs = Matrix.from1DArray(n, n, a.data);

/** @type {import("../src/row").Comparison<import("@barycol/linalg").LU>} */
export const row = {
  work: "LU, 1024",
  flops: (2 * n ** 3) / 3,
  accuracy: 1e-10,
  exact,
  run: () => factorLU(a),
  answer: (lu) => lu.solve(b),
  peers: [
    {
      name: "ml-matrix",
      must: 12,
      goal: 20,
      run: () => new LuDecomposition(theirs),
      answer: (/** @type {LuDecomposition} */ lu) => lu.solve(Matrix.columnVector(b)).to1DArray(),
    },
    { name: "SciPy lu_factor", python: "lu", input: { a: a.data, b } },
  ],
};
