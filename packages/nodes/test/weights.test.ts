import {
  chebyshev2Nodes,
  equispacedNodes,
  floaterHormannWeights,
  givenNodes,
  jacobiNodes,
  lagrangeWeights,
  nodeFamilies,
  trigonometricWeights,
} from "@barycol/nodes";
import { expect, test } from "vitest";

const spread = (a: Float64Array, b: Float64Array): number =>
  a.reduce((largest, w, j) => Math.max(largest, Math.abs((w / a[0]) * (b[0] / b[j]) - 1)), 0);

test.each(Object.entries(nodeFamilies))(
  "%s nodes ascend within the interval, with the polynomial's weights",
  (_, family) => {
    for (const count of [2, 3, 8, 33, 200]) {
      const { nodes, weights } = family(count, [0.1, 0.7]);
      expect(nodes).toHaveLength(count);
      expect(nodes.every((x, j) => x >= 0.1 && x <= 0.7 && !(x <= nodes[j - 1]))).toBe(true);
      expect(spread(weights, lagrangeWeights(nodes))).toBeLessThan(2e-15 * count ** 2);
    }
  },
);

test.each([
  [-0.9, 0.3],
  [2.5, -0.5],
  [30, 4],
])("Jacobi nodes for the exponents %d and %d have the polynomial's weights", (alpha, beta) => {
  const { nodes, weights } = jacobiNodes(40, alpha, beta);
  expect(spread(weights, lagrangeWeights(nodes))).toBeLessThan(1e-11);
});

test.each(["chebyshev1", "chebyshev2", "legendre", "lobatto", "equispaced"] as const)(
  "%s nodes are symmetric to the bit",
  (name) => {
    const { nodes } = nodeFamilies[name](41);
    expect(nodes.every((x, j) => x + nodes[40 - j] === 0)).toBe(true);
  },
);

test("weights of 10,000 arbitrary nodes on a wide interval stay in range and interpolate to rounding error", () => {
  const count = 10_000;
  const shuffled = Array.from({ length: count }, (_, k) => (k * 7919) % count);
  const basis = givenNodes(shuffled.map((j) => 1e6 * Math.cos((Math.PI * (j + 0.5 + 0.2 * Math.sin(j * j))) / count)));
  expect(
    basis.weights.every((w, j) => Math.abs(w) > 1e-10 && Math.abs(w) <= 1 && !(w * basis.weights[j - 1] > 0)),
  ).toBe(true);
  const f = (x: number): number => Math.sin(x / 1e4);
  const sum = (x: number, g: typeof f): number =>
    basis.nodes.reduce((total, node, j) => total + (basis.weights[j] * g(node)) / (x - node), 0);
  for (const x of [-999_000, -123_456, 1, 777_777])
    expect(Math.abs(sum(x, f) / sum(x, () => 1) - f(x))).toBeLessThan(1e-12);
});

test("no weight of thousands of equispaced nodes overflows or vanishes", () => {
  const { nodes, weights } = equispacedNodes(2000);
  for (const list of [weights, lagrangeWeights(nodes)])
    expect(list.every((w) => w !== 0 && Math.abs(w) <= 1)).toBe(true);
});

test.each([1e-200, 1e200])("weights do not depend on a scale of %d", (scale) => {
  const { nodes, weights } = chebyshev2Nodes(30);
  expect(spread(weights, lagrangeWeights(nodes.map((x) => scale * x)))).toBeLessThan(1e-12);
});

test("Floater–Hormann weights on equispaced nodes are the published integers", () => {
  const weights = floaterHormannWeights(equispacedNodes(9).nodes, 3);
  expect(spread(weights, Float64Array.of(1, -4, 7, -8, 8, -8, 7, -4, 1))).toBeLessThan(1e-14);
});

test("weights follow their nodes in any order", () => {
  const [w0, w1, w2, w3] = floaterHormannWeights([0, 1, 3, 7], 1);
  expect([...floaterHormannWeights([3, 0, 7, 1], 1)]).toEqual([w2, w0, w3, w1]);
});

test("bad nodes are refused by index", () => {
  expect(() => givenNodes([0, 2, 1, 2])).toThrow("nodes[1] and nodes[3] are both 2");
  expect(() => givenNodes([0, Number.NaN])).toThrow("nodes[1] is NaN");
  expect(() => givenNodes([])).toThrow("empty");
  expect(() => givenNodes([0, 1], 2)).toThrow("at most 1");
  expect(() => trigonometricWeights([0, 1], 1)).toThrow("whole period");
  expect(() => chebyshev2Nodes(2.5)).toThrow("count is 2.5");
  expect(() => chebyshev2Nodes(3, [1, 0])).toThrow("lower one first");
});
