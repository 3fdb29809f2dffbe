import {
  complexSchur,
  createComplexMatrix,
  createMatrix,
  eigen,
  eigenComplex,
  identity,
  matrixFrom,
  multiply,
  multiplyComplex,
  schur,
  solveComplexSylvester,
  solveSylvester,
} from "@barycol/linalg";
import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { expect, test } from "vitest";
import { build, distance, oracle, randomComplexMatrix, randomMatrix, SIZES, withCode } from "./samples";

/** Matrices that stall or break simple QR iterations: zero, defective, cyclic, of rank one, and with equal eigenvalues. */
const AWKWARD = [
  createMatrix(5, 5),
  identity(6),
  build(12, (i, j) => Number(j === i + 1)),
  build(12, (i, j) => Number(i === j + 1 || i === j)),
  build(8, (i, j) => Number(j === (i + 1) % 8)),
  build(30, () => 1),
  build(16, (i, j) => Number(j === (i + 1) % 16) - Number(i === (j + 1) % 16)),
  build(20, (i, j) => Math.cos((2 * Math.PI * i * j) / 20)),
];

function diagonal({ re, im }) {
  const n = re.length;
  return createComplexMatrix(n, n, ...[re, im].map((part) => build(n, (i, j) => (i === j ? part[i] : 0)).data));
}

function expectEigenpairs(a, { values, vectors }) {
  const v = oracle(vectors);
  expect(
    distance(oracle(multiplyComplex(a, vectors)), oracle(multiplyComplex(vectors, diagonal(values)))),
  ).toBeLessThan(1e-12);
  expect(distance(v.clone().mul(v).sum("column"), new Array(v.rows).fill(1))).toBeLessThan(1e-13);
}

test("Schur factors are unitary and triangular, and their product is the matrix", () => {
  for (const real of [...SIZES.map((n) => randomMatrix(n)), ...AWKWARD]) {
    const n = real.rows;
    const complex = n % 2 ? randomComplexMatrix(n) : createComplexMatrix(n, n, real.data);
    for (const [a, { q, t }] of [
      [real, schur(real)],
      [complex, complexSchur(complex)],
    ]) {
      const unitary = oracle(q);
      expect(distance(unitary.mmul(oracle(t)), oracle(a).mmul(unitary))).toBeLessThan(1e-12);
      expect(distance(unitary.mmul(unitary.transpose()), Matrix.eye(unitary.rows))).toBeLessThan(1e-13);
      const isBelow = (p) => Math.floor(p / n) - (p % n) > (t.data ? 1 : 0);
      expect((t.data ?? t.re).some((value, p) => isBelow(p) && value !== 0)).toBe(false);
    }
  }
});

test("eigenvalues agree with ml-matrix on every edge size", () => {
  for (const n of SIZES.slice(1)) {
    const a = randomMatrix(n);
    const expected = new EigenvalueDecomposition(oracle(a));
    for (const { values } of [eigen(a), eigenComplex(createComplexMatrix(n, n, a.data))]) {
      expect(distance(values.re.toSorted(), Float64Array.from(expected.realEigenvalues).sort())).toBeLessThan(1e-11);
      expect(distance(values.im.toSorted(), Float64Array.from(expected.imaginaryEigenvalues).sort())).toBeLessThan(
        1e-11,
      );
    }
  }
});

test("eigenvectors have unit length and satisfy A v = λ v", () => {
  for (const a of [...SIZES.map((n) => randomMatrix(n)), ...AWKWARD]) expectEigenpairs(a, eigen(a, { vectors: true }));
  for (const a of SIZES.map((n) => randomComplexMatrix(n))) expectEigenpairs(a, eigenComplex(a, { vectors: true }));
});

test("balancing and scaling recover the eigenvalues of badly scaled matrices", () => {
  const a = randomMatrix(10);
  for (const unit of [1, 1e200, 1e-200]) {
    const skewed = build(10, (i, j) => a.data[i * 10 + j] * 1e4 ** (i - j) * unit);
    const found = eigen(skewed).values.re.map((value) => value / unit);
    expect(distance(found.sort(), eigen(a).values.re.sort())).toBeLessThan(1e-12);
  }
});

test("balancing does not spoil the vectors of the Frank matrix", () => {
  const a = build(47, (i, j) => (j < i - 1 ? 0 : 1 - Math.max(i, j) / 47));
  expectEigenpairs(a, eigen(a, { vectors: true }));
});

test("a matrix that is not finite is refused at once", () => {
  for (const bad of [NaN, Infinity]) {
    expect(() =>
      eigen(
        matrixFrom([
          [1, 2, 3],
          [4, bad, 6],
          [7, 8, 9],
        ]),
      ),
    ).toThrow(withCode("NOT_FINITE"));
  }
});

test("Sylvester solves satisfy their equation, with real and complex shifts", () => {
  for (const [m, n] of [
    [0, 2],
    [1, 1],
    [2, 3],
    [9, 4],
    [17, 20],
  ]) {
    const [a, b, c] = [randomMatrix(m), randomMatrix(n), randomMatrix(m, n)];
    const x = solveSylvester(schur(a), schur(b), c, 7);
    const left = oracle(multiply(a, x)).add(oracle(multiply(x, b, { transposeB: true })));
    expect(distance(left.add(oracle(x).mul(7)), oracle(c))).toBeLessThan(1e-12);

    const [d, e] = [randomComplexMatrix(n), randomComplexMatrix(m, n)];
    const shift = diagonal({ re: new Float64Array(m).fill(6), im: new Float64Array(m).fill(3) });
    for (const [right, form] of [
      [b, schur(b)],
      [d, complexSchur(d)],
    ]) {
      const z = solveComplexSylvester(schur(a), form, e, { re: 6, im: 3 });
      const terms = [multiplyComplex(a, z), multiplyComplex(z, right, { transposeB: true }), multiplyComplex(shift, z)];
      expect(
        distance(
          terms.map(oracle).reduce((sum, term) => sum.add(term)),
          oracle(e),
        ),
      ).toBeLessThan(1e-12);
    }
  }
});

test("a singular Sylvester equation throws", () => {
  const form = schur(identity(2));
  expect(() => solveSylvester(form, form, identity(2), -2)).toThrow(withCode("SINGULAR"));
});

test("large matrices, which deflate early, have orthogonal Schur forms and the same values without vectors", () => {
  const n = 131;
  const matrices = [
    randomMatrix(n),
    build(n, (i, j) => Number(i === (j + 1) % n)),
    build(n, (i, j) => (i === j ? 2 : -Number(Math.abs(i - j) === 1))),
    build(n, (i, j) => Math.sign(i - j)),
    build(n, (i, j) => Number(i % 3 === j % 3)),
    build(n, (i, j) => (i >= 40 && j < 40 ? 0 : Math.sin(i * j * j + i))),
    build(n, (i, j) => Math.cos(i * i * j) * 0.8 ** (i + j)),
  ];
  for (const a of matrices) {
    const { q, t, values } = schur(a);
    expect(distance(multiply(multiply(q, t), q, { transposeB: true }).data, a.data)).toBeLessThan(2e-13);
    expect(distance(multiply(q, q, { transposeA: true }).data, identity(n).data)).toBeLessThan(5e-14);
    expect(t.data.some((value, p) => value !== 0 && Math.floor(p / n) > (p % n) + 1)).toBe(false);
    expect(distance(eigen(a).values.re.sort(), values.re.sort())).toBeLessThan(1e-11);
  }
});
