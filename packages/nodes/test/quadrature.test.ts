import {
  clenshawCurtis,
  fejer,
  gaussJacobi,
  gaussLegendre,
  gaussLobatto,
  gaussRadau,
  gaussRadauLeft,
  type Quadrature,
} from "@barycol/nodes";
import { expect, test } from "vitest";

const integrate = ({ nodes, weights }: Quadrature, f: (x: number) => number): number =>
  weights.reduce((sum, w, j) => sum + w * f(nodes[j]), 0);

const rules = [
  ["Gauss–Legendre", gaussLegendre, (n: number) => 2 * n - 1],
  ["Radau", gaussRadau, (n: number) => 2 * n - 2],
  ["left Radau", gaussRadauLeft, (n: number) => 2 * n - 2],
  ["Lobatto", gaussLobatto, (n: number) => 2 * n - 3],
  ["Clenshaw–Curtis", clenshawCurtis, (n: number) => n - 1],
  ["Fejér", fejer, (n: number) => n - 1],
] as const;

test.each(rules)("the %s rule is exact up to its degree", (_, rule, degree) => {
  for (const count of [2, 3, 4, 9, 30]) {
    const quadrature = rule(count, [0, 1]);
    for (let k = 0; k <= degree(count); k++)
      expect(Math.abs((k + 1) * integrate(quadrature, (x) => x ** k) - 1)).toBeLessThan(2e-14);
  }
});

test.each(rules)("the %s rule on 1000 points integrates a fast wave to rounding error", (_, rule) => {
  expect(Math.abs(integrate(rule(1000), (x) => Math.cos(300 * x)) - Math.sin(300) / 150)).toBeLessThan(2e-14);
});

test.each([
  [-0.5, -0.5, Math.PI],
  [0, -0.99, 100],
  [2, 3, 1 / 60],
  [0.5, 0.5, Math.PI / 8],
])("the Gauss–Jacobi rule for the exponents %d and %d gives the beta function's moments", (alpha, beta, mass) => {
  const rule = gaussJacobi(12, alpha, beta, [0, 1]);
  let moment = mass;
  for (let k = 0; k < 24; k++) {
    expect(Math.abs(integrate(rule, (x) => x ** k) / moment - 1)).toBeLessThan(2e-14);
    moment *= (beta + k + 1) / (alpha + beta + k + 2);
  }
});

test("a weight that cannot be integrated is refused", () => {
  expect(() => gaussJacobi(4, -1, 0)).toThrow("above -1");
});

test.each([
  [0, 0],
  [-0.5, 1],
  [1, -0.5],
  [0.3, -0.3],
  [-0.9, 3],
])("2000 Jacobi nodes for the exponents %d and %d are distinct, and their weights add up", (alpha, beta) => {
  const rule = gaussJacobi(2000, alpha, beta);
  expect(rule.nodes.findIndex((x, j) => x <= rule.nodes[j - 1])).toBe(-1);
  expect(integrate(rule, () => 1) / gaussJacobi(1, alpha, beta).weights[0]).toBeCloseTo(1, 12);
});
