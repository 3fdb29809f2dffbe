import { createMatrix, eigenSymmetric, matrixFrom, svd, toMlMatrix } from "@barycol/linalg";
import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { expect, test } from "vitest";
import { build, distance, oracle, randomMatrix, SIZES } from "./samples";

function expectProduct(a, left, values, right) {
  const [u, v] = [oracle(left), oracle(right)];
  const scale = Math.max(1, ...values.map(Math.abs));
  expect(distance(u.mmul(Matrix.diag(values)).mmul(v.transpose()), a.data)).toBeLessThan(2e-14 * scale);
  for (const q of [u, v]) expect(distance(q.transpose().mmul(q), Matrix.eye(values.length))).toBeLessThan(2e-14);
}

test("a symmetric matrix has ml-matrix's eigenvalues and orthonormal vectors, even where the values cluster", () => {
  const random = SIZES.slice(1).map((n) => oracle(randomMatrix(n)));
  const matrices = [
    ...random.map((a) => matrixFrom(Matrix.add(a, a.transpose()))),
    createMatrix(4, 4),
    build(40, () => 1),
    build(21, (i, j) => (i === j ? Math.abs(i - 10) : Number(Math.abs(i - j) === 1))),
    build(30, (i, j) => 10 ** -(i + j)),
  ];
  for (const a of matrices) {
    const { values, vectors } = eigenSymmetric(a, { vectors: true });
    expect(distance(values, new EigenvalueDecomposition(oracle(a)).realEigenvalues)).toBeLessThan(3e-13);
    expect(distance(eigenSymmetric(a).values, values)).toBeLessThan(1e-13);
    expectProduct(a, vectors, values, vectors);
  }
  expect(eigenSymmetric(createMatrix(0, 0)).values).toHaveLength(0);
});

test("the singular value decomposition rebuilds tall, wide and square matrices", async () => {
  for (const a of [randomMatrix(1), randomMatrix(9, 4), randomMatrix(4, 9), randomMatrix(1, 5), randomMatrix(17)]) {
    const { u, values, v } = await svd(a);
    expect(values).toEqual(values.toSorted((x, y) => y - x));
    expectProduct(a, u, values, v);
  }
});

test("a matrix comes back from ml-matrix as it went", async () => {
  const a = randomMatrix(3, 5);
  expect(matrixFrom(await toMlMatrix(a))).toEqual(a);
});
