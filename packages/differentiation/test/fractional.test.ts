import {
  caputoMatrix,
  differentiationMatrix,
  fractionalIntegralMatrix,
  integrationMatrix,
} from "@barycol/differentiation";
import { gamma } from "@barycol/expression";
import { type Matrix, multiplyVector, normMax } from "@barycol/linalg";
import { chebyshev2Nodes, equispacedNodes, floaterHormannWeights, legendreNodes } from "@barycol/nodes";
import { expect, test } from "vitest";

const { nodes } = equispacedNodes(13, [0, 2]);
const rational = { nodes, weights: floaterHormannWeights(nodes, 3) };

/** The error of a matrix that should take t³ to its derivative of this order, or its integral for a negative one. */
function cubicError(matrix: Matrix, points: Float64Array, order: number): number {
  const found = multiplyVector(
    matrix,
    points.map((t) => t ** 3),
  );
  return normMax(found.map((value, i) => value - (6 * points[i] ** (3 - order)) / gamma(4 - order)));
}

test.each([0.01, 0.5, 0.99, 1.3, 2.5])("the matrices of order %f are exact for a cubic in both bases", (order) => {
  for (const set of [chebyshev2Nodes(9, [0, 2]), legendreNodes(7, [0, 2]), rational]) {
    expect(cubicError(caputoMatrix(set, order, { from: 0 }), set.nodes, order)).toBeLessThan(2e-11);
    expect(cubicError(caputoMatrix(set, order, { from: 0, points: 4 }), set.nodes, order)).toBeLessThan(1e-9);
    expect(cubicError(fractionalIntegralMatrix(set, order, { from: 0 }), set.nodes, -order)).toBeLessThan(1e-13);
  }
});

test("whole orders give the ordinary derivative and the rational operational matrix of integration", () => {
  expect(caputoMatrix(rational, 2)).toEqual(differentiationMatrix(rational, 2));
  const { data } = integrationMatrix(rational);
  expect(normMax(fractionalIntegralMatrix(rational, 1).data.map((entry, k) => entry - data[k]))).toBeLessThan(1e-14);
});

test("Gauss–Legendre converges at the algebraic rate that the kernel allows", () => {
  const set = chebyshev2Nodes(6, [0, 1]);
  const error = (points: number) =>
    cubicError(caputoMatrix(set, 0.75, { quadrature: "gauss-legendre", points }), set.nodes, 0.75);
  expect(Math.log2(error(100) / error(200))).toBeCloseTo(2.5, 1);
});

test("an order of zero and a start after the first node are refused", () => {
  expect(() => caputoMatrix(rational, 0)).toThrow(/order/);
  expect(() => fractionalIntegralMatrix(rational, 0.5, { from: 1 })).toThrow(/first node/);
});
