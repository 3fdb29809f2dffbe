import {
  complexInterpolant,
  createInterpolant,
  type Interpolant,
  lagrangeInterpolant,
  lebesgueConstant,
  rationalInterpolant,
  tensorInterpolant,
  trigonometricInterpolant,
  vectorInterpolant,
} from "@barycol/interpolation";
import { chebyshev2Nodes, equispacedNodes, givenNodes, type Interval, moebiusMap, periodicNodes } from "@barycol/nodes";
import { expect, test } from "vitest";
import { codes, largestError, type Real, runge } from "./measures";

function onChebyshev(f: Real, count: number, interval?: Interval): Interpolant {
  const { nodes } = chebyshev2Nodes(count, interval);
  return lagrangeInterpolant(nodes, nodes.map(f));
}

const closeTo = (list: number[], digits: number): unknown[] => list.map((x) => expect.closeTo(x, digits));

test("a batch agrees with single points on, between and beyond the nodes, even in place", () => {
  const p = onChebyshev(Math.exp, 12);
  const points = Float64Array.of(...p.nodes, ...equispacedNodes(31, [-1.5, 1.5]).nodes, 5e-324);
  for (const order of [0, 2]) {
    const expected = closeTo(
      [...points].map((x) => p.derivative(x, order)),
      8,
    );
    const copy = points.slice();
    expect([...p.evaluate([...points], order)]).toEqual(expected);
    expect([...p.evaluate(copy, order, copy)]).toEqual(expected);
  }
  expect(p.evaluate(p.nodes)).toEqual(p.values);
});

test("a polynomial keeps its digits far beyond its nodes, and has no derivative past its degree", () => {
  const p = lagrangeInterpolant([2, -1, 0, 1], [8, -1, 0, 1]);
  expect(p.value(1e6) / 1e18).toBeCloseTo(1, 14);
  expect(p.derivative(0.3, 4)).toBe(0);
});

test("all roots of a fast wave are found once, those at the ends too", () => {
  const roots = onChebyshev((x) => Math.sin(Math.PI * x), 300, [0, 100]).roots();
  expect(roots).toEqual(closeTo([...Array(101).keys()], 11));
});

test("a double root is listed once, close roots apart, and a near miss not at all", () => {
  expect(onChebyshev((x) => (x - 0.3) ** 2 * Math.exp(x), 20).roots()).toEqual(closeTo([0.3], 6));
  expect(onChebyshev((x) => (x - 0.3) ** 2 - 1e-10, 20).roots()).toEqual(closeTo([0.29999, 0.30001], 9));
  expect(onChebyshev((x) => (x - 0.3) ** 2 + 1e-10, 20).roots()).toEqual([]);
  expect(onChebyshev(() => 0, 20).roots()).toEqual([]);
});

test("a rational interpolant converges on equispaced nodes, with its integral and roots", () => {
  const { nodes } = equispacedNodes(301);
  const p = rationalInterpolant(
    nodes,
    nodes.map((x) => runge(x) - 0.5),
    { blend: 6 },
  );
  expect(largestError(p.value, (x) => runge(x) - 0.5)).toBeLessThan(1e-13);
  expect(p.integral(1, -1)).toBeCloseTo(1 - 0.4 * Math.atan(5), 13);
  expect(p.roots()).toEqual(closeTo([-0.2, 0.2], 13));
  expect(p.warnings).toEqual([]);
});

test("a periodic interpolant on mapped nodes has derivatives and roots, one of them on the seam", () => {
  const x = periodicNodes(64).nodes.map(moebiusMap({ strength: 0.2 }).at);
  const p = trigonometricInterpolant(x, x.map(Math.sin));
  expect(
    largestError(
      (s) => p.derivative(s, 3),
      (s) => -Math.cos(s),
      [-7, 7],
    ),
  ).toBeLessThan(1e-9);
  expect(p.roots()).toEqual(closeTo([0, Math.PI], 13));
});

test.each([lagrangeInterpolant, rationalInterpolant])(
  "adding nodes gives what building with them does (%#)",
  (create) => {
    const x = [0, 1, 3, -2, 0.5, 2, -1];
    const first = create(x.slice(0, 2), x.slice(0, 2).map(Math.cos));
    const grown = x.slice(2).reduce((p, node) => p.addNode(node, Math.cos(node)), first);
    expect(largestError(grown.value, create(x, x.map(Math.cos)).value, [-2, 3])).toBeLessThan(1e-14);
    expect(first.nodes).toHaveLength(2);
    expect(() => grown.addNode(3, 0)).toThrow("must differ");
  },
);

test("a polynomial through many equispaced points warns, with its Lebesgue constant and the rational basis", () => {
  const basis = equispacedNodes(21);
  const p = lagrangeInterpolant(basis.nodes, basis.nodes.map(runge));
  expect(Math.abs(lebesgueConstant(basis) / 10986.7 - 1)).toBeLessThan(0.02);
  expect(p.warnings[0].message).toMatch(/Lebesgue constant of about 1\.1e\+4.*rational basis/);
  expect(codes(onChebyshev(runge, 500))).toEqual([]);
});

test("bad samples and points are refused by index", () => {
  expect(() => lagrangeInterpolant([0, 1, 0], [1, 2, 3])).toThrow("x[0] and x[2] are both 0");
  expect(() => rationalInterpolant([0, 1, 2], [1, Number.NaN, 3])).toThrow("y[1] is NaN");
  expect(() => trigonometricInterpolant([0, 1, 2], [1, 2])).toThrow("y[2] is missing");
  expect(() => trigonometricInterpolant([0, 1, 2], [1, 2, 1], { period: 2 })).toThrow("x[0] and x[2]");
  expect(() => onChebyshev(runge, 5).evaluate(Float64Array.of(0, Number.NaN))).toThrow("points[1] is NaN");
  expect(() => createInterpolant({ nodes: Float64Array.of(1, 0), weights: Float64Array.of(1, -1) }, [0, 0])).toThrow(
    "nodes[1]",
  );
});

test("vector and complex values are interpolated together", () => {
  const { nodes } = chebyshev2Nodes(20);
  const interpolate = (y: ArrayLike<number>): Interpolant => lagrangeInterpolant(nodes, y);
  const [re, im] = [nodes.map(Math.cos), nodes.map(Math.sin)];
  expect(vectorInterpolant([re, im, nodes], interpolate).integral(0, 1)).toEqual(
    closeTo([Math.sin(1), 1 - Math.cos(1), 0.5], 14),
  );
  const slope = complexInterpolant({ re, im }, interpolate).derivative(0.4);
  expect([slope.re, slope.im]).toEqual(closeTo([-Math.sin(0.4), Math.cos(0.4)], 13));
});

test("a tensor interpolant mixes polynomial, periodic and rational axes", () => {
  const axes = [
    chebyshev2Nodes(16, [0, 1]),
    { ...periodicNodes(9), period: 2 * Math.PI },
    givenNodes([0, 0.3, 1, 1.2, 2], 2),
  ];
  const f = (x: number, y: number, z: number): number => Math.exp(x) * (1 + Math.sin(y)) * z * z;
  const [xs, ys, zs] = axes.map(({ nodes }) => [...nodes]);
  const p = tensorInterpolant(
    axes,
    xs.flatMap((x) => ys.flatMap((y) => zs.map((z) => f(x, y, z)))),
  );
  expect(p.value([0.2, 9, 0.7])).toBeCloseTo(f(0.2, 9, 0.7), 13);
  expect(p.derivative([0.2, 9, 0.7], [2, 1, 1])).toBeCloseTo(Math.exp(0.2) * Math.cos(9) * 1.4, 11);
  expect([
    ...p.evaluate([
      [0, 1],
      [1, 2],
      [2, 0.5],
    ]),
  ]).toEqual(closeTo([f(0, 1, 2), f(1, 2, 0.5)], 13));
  expect([...p.resample([[0.1, 0.9], [1], [0.5, 1.5]])]).toEqual(
    closeTo(
      [0.1, 0.9].flatMap((x) => [f(x, 1, 0.5), f(x, 1, 1.5)]),
      13,
    ),
  );
  expect(p.integral()).toBeCloseTo((Math.E - 1) * 2 * Math.PI * (8 / 3), 12);
  expect(() => p.value([0, 1])).toThrow("2 entries for 3 variables");
});
