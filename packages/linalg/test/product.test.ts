import {
  applyAlong,
  axpy,
  createComplexMatrix,
  createMatrix,
  dot,
  identity,
  kernelPath,
  matrixFrom,
  multiply,
  multiplyComplex,
  multiplyComplexVector,
  multiplyVector,
  norm2,
  normMax,
  transpose,
  vectorProduct,
} from "@barycol/linalg";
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

test("the kernels run on WebAssembly SIMD", () => {
  expect(kernelPath()).toBe("wasm-simd");
});

test("products agree with ml-matrix on every edge size, transposed or not", () => {
  const small = [0, 1, 2, 3, 4, 5, 9];
  const shapes = small.flatMap((m) => small.flatMap((n) => small.map((k) => [m, n, k])));
  for (const [m, n, k] of [...shapes, [5, 257, 6], [6, 5, 257], [9, 515, 513], [65, 64, 63]]) {
    const [a, b] = [randomMatrix(m, k), randomMatrix(k, n)];
    const expected = oracle(a).mmul(oracle(b));
    expect(distance(oracle(multiply(a, b)), expected)).toBeLessThan(1e-12);
    const flipped = multiply(transpose(a), transpose(b), { transposeA: true, transposeB: true });
    expect(distance(oracle(flipped), expected)).toBeLessThan(1e-12);
  }
});

test("alpha and beta scale the product and the old contents, even when out is a factor", () => {
  const [a, b] = [randomMatrix(7), randomMatrix(7)];
  const expected = oracle(a).mmul(oracle(b)).mul(2).add(oracle(a).mul(-3));
  expect(multiply(a, b, { alpha: 2, beta: -3, out: a })).toBe(a);
  expect(distance(oracle(a), expected)).toBeLessThan(1e-14);
});

test("complex products take adjoints and real factors", () => {
  for (const n of SIZES.slice(0, 12)) {
    const [a, b, real] = [randomComplexMatrix(n + 1, n), randomComplexMatrix(n + 1, 3), randomMatrix(2, n + 1)];
    const adjoint = multiplyComplex(a, b, { transposeA: true, conjugateA: true });
    expect(distance(oracle(adjoint), oracle(a).transpose().mmul(oracle(b)))).toBeLessThan(1e-13);
    const widened = oracle(createComplexMatrix(2, n + 1, real.data));
    expect(distance(oracle(multiplyComplex(real, b)), widened.mmul(oracle(b)))).toBeLessThan(1e-13);
  }
});

test("matrix-vector products agree with ml-matrix", () => {
  for (const n of [...SIZES, 203]) {
    const [a, x, c, z] = [randomMatrix(n + 2, n), randomVector(n), randomComplexMatrix(5, n), randomComplexVector(n)];
    expect(distance(multiplyVector(a, x), oracle(a).mmul(oracle(x)))).toBeLessThan(1e-13);
    expect(distance(oracle(multiplyComplexVector(c, z)), oracle(c).mmul(oracle(z)))).toBeLessThan(1e-13);
  }
});

test("kept matrices give the same products after others have taken their place", () => {
  const matrices = [5, 400, ...new Array(10).fill(350)].map((n) => randomMatrix(n, n));
  const products = matrices.map(vectorProduct);
  for (const _ of [1, 2]) {
    matrices.forEach((a, k) => {
      const x = randomVector(a.columns);
      const expected = multiplyVector(a, x);
      expect(distance(products[k](x, x), expected)).toBeLessThan(1e-13);
    });
  }
});

test("a matrix along an axis is the Kronecker product with identities", () => {
  const shape = [3, 5, 6];
  const values = randomVector(90);
  for (const rows of [1, 7]) {
    shape.forEach((length, axis) => {
      const a = randomMatrix(rows, length);
      const whole = shape.map((n, k) => oracle(k === axis ? a : identity(n))).reduce((x, y) => x.kroneckerProduct(y));
      expect(distance(applyAlong(a, values, shape, axis), whole.mmul(oracle(values)))).toBeLessThan(1e-14);
    });
  }
});

test("a tensor too large for the lasting workspace is handled in a temporary one", () => {
  const values = new Float64Array(3e6).fill(1);
  const result = applyAlong(
    matrixFrom([
      [1, 2],
      [3, 4],
    ]),
    values,
    [2, 1.5e6],
    0,
  );
  expect([result[0], result[1.5e6 - 1], result[1.5e6], result[3e6 - 1]]).toEqual([3, 3, 7, 7]);
});

test("vector norms survive extreme scales and pass on NaN", () => {
  expect(norm2(Float64Array.of(3e200, 4e200)) / 5e200).toBeCloseTo(1, 14);
  expect(norm2(Float64Array.of(3e-200, 4e-200)) / 5e-200).toBeCloseTo(1, 14);
  expect(normMax(Float64Array.of(1, NaN, 2))).toBeNaN();
  const x = Float64Array.of(1, 2, 3, 4, -5);
  expect([dot(x, x), normMax(axpy(2, x, x.slice()))]).toEqual([55, 15]);
});

test("mismatched sizes are refused, and a matrix that cannot be allocated is a limit", () => {
  expect(() => multiply(randomMatrix(2, 3), randomMatrix(2, 3))).toThrow(withCode("INVALID_ARGUMENT"));
  expect(() => matrixFrom([[1, 2], [3]])).toThrow(/Row 1 has 1 entries/);
  expect(() => applyAlong(identity(2), randomVector(6), [2, 3], 1)).toThrow(/Axis 1/);
  expect(() => createMatrix(-1, 2)).toThrow(/rows is -1/);
  expect(() => createMatrix(1e7, 1e7)).toThrow(withCode("LIMIT"));
  expect(() => multiply(createMatrix(1e5, 1), createMatrix(1, 1e5))).toThrow(withCode("LIMIT"));
});
