import { clenshawCurtis, fejer, gaussJacobi, gaussLegendre, gaussLobatto, gaussRadau, gaussRadauLeft } from "@barycol/nodes";
import { expect, test } from "vitest";

const integrate = ({ nodes, weights }, f) => nodes.reduce((sum, x, j) => sum + weights[j] * f(x), 0);

test.each([
  ["Gauss–Legendre", gaussLegendre, (n) => 2 * n - 1],
  ["Gauss–Lobatto", gaussLobatto, (n) => 2 * n - 3],
  ["Gauss–Radau", gaussRadau, (n) => 2 * n - 2],
  ["left Gauss–Radau", gaussRadauLeft, (n) => 2 * n - 2],
  ["Clenshaw–Curtis", clenshawCurtis, (n) => n - 1],
  ["Fejér", fejer, (n) => n - 1],
])("the %s rule is exact up to its degree, and accurate at 1000 points", (_, rule, degreeOf) => {
  for (const count of [2, 3, 4, 5, 8, 13, 40]) {
    const quadrature = rule(count, [0, 1]);
    for (let degree = 0; degree <= degreeOf(count); degree++) {
      expect(Math.abs(integrate(quadrature, (x) => x ** degree) - 1 / (degree + 1))).toBeLessThan(1.5e-15);
    }
  }
  expect(Math.abs(integrate(rule(1000), (x) => Math.cos(300 * x)) - Math.sin(300) / 150)).toBeLessThan(2e-14);
});

test("Gauss–Jacobi has the moments of its weight, for exponents from next to -1 up to hundreds", () => {
  const exponents = [-1 + 1e-12, -0.999, -0.9, -0.5, 0, 0.3, 1, 2.5, 40, 300];
  for (const alpha of exponents) {
    for (const beta of exponents) {
      for (const count of [1, 2, 7, 60]) {
        const rule = gaussJacobi(count, alpha, beta, [0, 1]);
        let moment = integrate(rule, () => 1);
        for (let k = 1; k < 2 * count; k++) {
          moment *= (beta + k) / (alpha + 1 + (beta + k));
          if (k % 13 === 1) expect(Math.abs(integrate(rule, (t) => t ** k) / moment - 1)).toBeLessThan(1e-13);
        }
      }
    }
  }
});

test("Gauss–Jacobi weights add up to the beta function", () => {
  const mass = (...settings) => integrate(gaussJacobi(...settings), () => 1);
  expect(mass(9, -0.5, -0.5) / Math.PI).toBeCloseTo(1, 14);
  expect(mass(9, 0.5, 1.5) / (Math.PI / 2)).toBeCloseTo(1, 14);
  expect(mass(9, -0.25, -0.75, [2, 7]) / (Math.PI * Math.SQRT2)).toBeCloseTo(1, 14);
  expect(mass(600, 300, 0) / (2 ** 301 / 301)).toBeCloseTo(1, 12);
});

test("exponents of -1 or less are refused", () => {
  expect(() => gaussJacobi(4, -1, 0)).toThrow(/above -1/);
});
