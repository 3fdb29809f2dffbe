import {
  bandIndex,
  createBanded,
  createMatrix,
  factorBanded,
  factorComplexLU,
  factorComplexQR,
  factorLU,
  factorQR,
  inverse,
  inverseComplex,
  leastSquares,
  leastSquaresComplex,
  matrixFrom,
  multiply,
  multiplyVector,
  transpose,
} from "@barycol/linalg";
import { Matrix, solve } from "ml-matrix";
import { expect, test } from "vitest";
import {
  distance,
  oracle,
  randomComplexMatrix,
  randomComplexVector,
  randomMatrix,
  randomVector,
  SIZES,
  withCode,
} from "./samples";

const normOne = (a) => Math.max(...a.clone().abs().sum("column"));

test("LU solves real and complex systems of every edge size", () => {
  for (const n of [...SIZES, 97]) {
    const [a, b, many] = [randomMatrix(n), randomVector(n), randomMatrix(n, 5)];
    const lu = factorLU(a);
    expect(distance(oracle(a).mmul(oracle(lu.solve(b))), b)).toBeLessThan(1e-11);
    expect(
      distance(
        oracle(a)
          .transpose()
          .mmul(oracle(lu.solveTransposed(b))),
        b,
      ),
    ).toBeLessThan(1e-11);
    expect(distance(oracle(a).mmul(oracle(lu.solveMatrix(many))), oracle(many))).toBeLessThan(1e-11);
    const [c, z] = [randomComplexMatrix(n), randomComplexVector(n)];
    const complex = factorComplexLU(c);
    const flipped = {
      ...c,
      re: transpose(createMatrix(n, n, c.re)).data,
      im: transpose(createMatrix(n, n, c.im)).data,
    };
    expect(distance(oracle(c).mmul(oracle(complex.solve(z))), oracle(z))).toBeLessThan(1e-11);
    expect(distance(oracle(flipped).mmul(oracle(complex.solveTransposed(z))), oracle(z))).toBeLessThan(1e-11);
    expect(distance(oracle(c).mmul(oracle(inverseComplex(c))), Matrix.eye(2 * n))).toBeLessThan(1e-11);
  }
});

test("the condition estimate is within a factor of 3 of the truth, and never below it", () => {
  for (const n of [1, 2, 9, 40]) {
    const [a, c] = [randomMatrix(n), randomComplexMatrix(n)];
    for (const ratio of [
      factorLU(a).reciprocalCondition() * normOne(oracle(a)) * normOne(oracle(inverse(a))),
      factorComplexLU(c).reciprocalCondition() * normOne(oracle(c)) * normOne(oracle(inverseComplex(c))),
    ]) {
      expect(ratio).toBeGreaterThan(0.999);
      expect(ratio).toBeLessThan(3);
    }
  }
});

test("singular and non-finite matrices are flagged, and solving with them throws", () => {
  for (const corner of [4, NaN, Infinity]) {
    const lu = factorLU(
      matrixFrom([
        [1, 2],
        [2, corner],
      ]),
    );
    expect([lu.singular, lu.reciprocalCondition()]).toEqual([true, 0]);
    expect(() => lu.solve(randomVector(2))).toThrow(withCode("SINGULAR"));
  }
  expect(factorBanded(createBanded(3, 1, 1)).singular).toBe(true);
  expect(() => factorQR(matrixFrom([[NaN]]))).toThrow(withCode("NOT_FINITE"));
  expect(() => leastSquares(createMatrix(3, 2), randomVector(3))).toThrow(withCode("SINGULAR"));
});

test("factors stay valid after many others have passed through the workspace", () => {
  const [a, b] = [randomMatrix(200), randomVector(200)];
  const lu = factorLU(a);
  const first = lu.solve(b);
  const other = randomMatrix(200);
  for (let i = 0; i < 30; i++) factorLU(other).solve(b);
  expect(lu.solve(b)).toEqual(first);
});

test("banded LU agrees with the dense one", () => {
  for (const n of [0, 1, 2, 3, 8, 21]) {
    for (const [lower, upper] of [
      [0, 0],
      [1, 1],
      [0, 2],
      [3, 1],
      [5, 6],
      [25, 25],
    ]) {
      const [band, dense, b] = [createBanded(n, lower, upper), randomMatrix(n), randomVector(n)];
      band.data.fill(NaN);
      dense.data.forEach((value, p) => {
        const [i, j] = [Math.floor(p / n), p % n];
        if (j - i > upper || i - j > lower) dense.data[p] = 0;
        else band.data[bandIndex(band, i, j)] = value;
      });
      const [banded, full] = [factorBanded(band), factorLU(dense)];
      const condition = full.reciprocalCondition();
      expect(distance(banded.solve(b), full.solve(b)) * condition ** 2).toBeLessThan(1e-14);
      expect(distance(banded.solveTransposed(b), full.solveTransposed(b)) * condition ** 2).toBeLessThan(1e-14);
      expect(banded.reciprocalCondition() / condition).toBeCloseTo(1, 5);
    }
  }
});

test("least squares agrees with ml-matrix, real and complex, with and without pivoting", () => {
  for (const n of SIZES.slice(1, 14)) {
    for (const pivot of [false, true]) {
      const [a, b] = [randomMatrix(n + 6, n), randomVector(n + 6)];
      expect(distance(leastSquares(a, b, { pivot }), solve(oracle(a), oracle(b)))).toBeLessThan(1e-12);
      const [c, z] = [randomComplexMatrix(n + 6, n), randomComplexVector(n + 6)];
      expect(distance(oracle(leastSquaresComplex(c, z, { pivot })), solve(oracle(c), oracle(z)))).toBeLessThan(1e-12);
    }
  }
});

test("Q is unitary and Q R is the matrix, tall, wide or empty", () => {
  for (const [m, n] of [
    [0, 0],
    [3, 0],
    [1, 1],
    [7, 4],
    [4, 7],
  ]) {
    const a = randomComplexMatrix(m, n);
    const qr = factorComplexQR(a);
    expect(distance(oracle(qr.q()).mmul(oracle(qr.r())), oracle(a))).toBeLessThan(1e-14);
    expect(
      distance(
        oracle(qr.q(m))
          .transpose()
          .mmul(oracle(qr.q(m))),
        Matrix.eye(2 * m),
      ),
    ).toBeLessThan(1e-14);
  }
});

test("pivoting reveals the rank and still fits consistent data", () => {
  const a = multiply(randomMatrix(20, 5), randomMatrix(5, 12));
  const b = multiplyVector(a, randomVector(12));
  const qr = factorQR(a, { pivot: true, tolerance: 1e-13 });
  expect(qr.rank).toBe(5);
  expect(distance(multiplyVector(a, qr.solve(b)), b)).toBeLessThan(1e-13);
  expect(distance(oracle(multiply(qr.q(), qr.r())), oracle(a).subMatrixColumn([...qr.permutation]))).toBeLessThan(
    1e-13,
  );
});
