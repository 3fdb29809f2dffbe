import {
  createComplexMatrix,
  expm,
  expmComplex,
  matrixFrom,
  phiMatrices,
  phiMatricesComplex,
  phiValues,
  phiValuesComplex,
} from "@barycol/linalg";
import { expect, test } from "vitest";
import { build, distance, oracle, randomComplexMatrix, withCode } from "./samples";

test("the exponential is right for a rotation, a Jordan block, and stiff and wholly decaying matrices", () => {
  const exponential = (...rows) => expm(matrixFrom(rows)).data;
  const [c, s] = [Math.cos(30), Math.sin(30)];
  expect(distance(exponential([0, -30], [30, 0]), [c, -s, s, c])).toBeLessThan(1e-14);
  expect(distance(exponential([1, 5], [0, 1]), [Math.E, 5 * Math.E, 0, Math.E])).toBeLessThan(1e-14);
  expect(distance(exponential([-1e12, 0], [0, -1]), [0, 0, 0, 1 / Math.E])).toBeLessThan(1e-15);
  expect(exponential([-100])[0] / Math.exp(-100)).toBeCloseTo(1, 12);
  expect(() => exponential([800])).toThrow(withCode("NOT_FINITE"));
});

test("the exponential of a complex matrix is that of its real form", () => {
  const a = randomComplexMatrix(9);
  expect(distance(oracle(expmComplex(a)), expm(matrixFrom(oracle(a))).data)).toBeLessThan(1e-13);
});

test("φ₁ to φ₄ of z fill the first row of the exponential of a shift matrix with z in its corner", () => {
  const sizes = [0, 1e-12, 0.01, 0.99, 1.01, 2.39, 2.41, 7, 40];
  for (const angle of [0, 1, Math.PI / 2, 2.5, Math.PI]) {
    const z = {
      re: Float64Array.from(sizes, (r) => r * Math.cos(angle)),
      im: Float64Array.from(sizes, (r) => r * Math.sin(angle)),
    };
    const values = phiValuesComplex(z, 4);
    sizes.forEach((_, i) => {
      const a = createComplexMatrix(5, 5, build(5, (p, q) => Number(q === p + 1)).data);
      [a.re[0], a.im[0]] = [z.re[i], z.im[i]];
      const exact = expmComplex(a);
      const matrices = phiMatricesComplex(createComplexMatrix(1, 1, a.re.slice(0, 1), a.im.slice(0, 1)), 4);
      for (let k = 0; k <= 4; k++) {
        const error = (re, im) => Math.hypot(re - exact.re[k], im - exact.im[k]) / Math.hypot(exact.re[k], exact.im[k]);
        expect(error(values[k].re[i], values[k].im[i])).toBeLessThan(3e-14);
        expect(error(matrices[k].re[0], matrices[k].im[0])).toBeLessThan(3e-14);
      }
    });
  }
});

test("the real φ functions of a diagonal matrix are those of its entries", () => {
  const z = Float64Array.of(-1e6, -3, -1.7, -1e-9, 0, 0.5, 2);
  const matrices = phiMatrices(
    build(7, (i, j) => (i === j ? z[i] : 0)),
    3,
  );
  phiValues(z, 3).forEach((values, k) => {
    expect(distance(matrices[k].data, build(7, (i, j) => (i === j ? values[i] : 0)).data)).toBeLessThan(1e-14);
  });
});
