import { multiply } from "@barycol/linalg";
import { Matrix } from "ml-matrix";
import { randomMatrix, randomVector, times } from "../src/matrices.mjs";

const n = 512;
export const [a, b, probe] = [randomMatrix(n), randomMatrix(n), randomVector(n)];
const [left, right] = [a, b].map(({ data }) => Matrix.from1DArray(n, n, data));

/** @type {import("../src/row").Comparison<import("@barycol/linalg").Matrix>} */
export const row = {
  work: "product, 512 × 512",
  flops: 2 * n ** 3,
  accuracy: 1e-13,
  exact: times(a.data, times(b.data, probe)),
  run: () => multiply(a, b),
  answer: ({ data }) => times(data, probe),
  peers: [
    {
      name: "ml-matrix",
      must: 20,
      goal: 25,
      run: () => left.mmul(right),
      answer: (/** @type {Matrix} */ c) => times(c.to1DArray(), probe),
    },
    { name: "NumPy", python: "product", input: { a: a.data, b: b.data, probe } },
  ],
};
