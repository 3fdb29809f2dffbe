import {
  type DifferentiationMethodName,
  differentiate,
  differentiatePieces,
  differentiationMatrix,
  differentiationMethods,
  finiteDifferenceMatrix,
  fourierMatrix,
  integrationMatrix,
  joinPieces,
  piecewiseMatrix,
} from "@barycol/differentiation";
import { multiplyVector } from "@barycol/linalg";
import {
  chebyshev2Nodes,
  equispacedNodes,
  givenNodes,
  lobattoNodes,
  nodeFamilies,
  periodicNodes,
} from "@barycol/nodes";
import fc from "fast-check";
import { expect, test } from "vitest";

const names = Object.keys(differentiationMethods) as DifferentiationMethodName[];
const distance = (a: Float64Array, b: Float64Array): number => Math.max(...a.map((entry, j) => Math.abs(entry - b[j])));
const sine = (nodes: Float64Array, order = 0, rate = 1): Float64Array =>
  nodes.map((x) => rate ** order * Math.sin(rate * x + (order * Math.PI) / 2));

/** The derivative of the given order of Σ cₖ (x - 2)ᵏ. */
function powers(c: number[], order: number): (x: number) => number {
  const falling = (k: number, m: number): number => (m === 0 ? 1 : k * falling(k - 1, m - 1));
  return (x) =>
    c.reduce((sum, term, k) => (k < order ? sum : sum + term * falling(k, order) * (x - 2) ** (k - order)), 0);
}

test.each(names)("the %s method is exact for polynomials, in any order and on any nodes", (method) => {
  const tenths = fc.array(
    fc.integer({ min: -10, max: 10 }).map((k) => k / 10),
    { minLength: 2, maxLength: 11 },
  );
  const families =
    method === "trigonometric-flip"
      ? ["chebyshev2" as const]
      : [...(Object.keys(nodeFamilies) as (keyof typeof nodeFamilies)[]), "given" as const];
  const property = fc.property(tenths, fc.constantFrom(...families), fc.nat(4), (c, family, order) => {
    const basis =
      family === "given"
        ? givenNodes(c.map((shift, j) => 3 - (2 * j + 0.5 * shift) / c.length))
        : nodeFamilies[family](c.length, [1.25, 3]);
    const ours = differentiate(basis, basis.nodes.map(powers(c, 0)), order, method);
    expect(distance(ours, basis.nodes.map(powers(c, order)))).toBeLessThan(1e-13 * 60 ** order);
  });
  fc.assert(property, { seed: 2003, numRuns: 80 });
});

test.each(names.filter((name) => name !== "monic-chebyshev" && name !== "linear-part-removed"))(
  "the %s method differentiates a wave on odd and even periodic grids",
  (method) => {
    for (const count of [9, 10]) {
      const basis = { ...periodicNodes(count, [1, 1 + Math.PI]), period: Math.PI };
      for (let order = 1; order <= 4; order++) {
        expect(
          distance(differentiate(basis, sine(basis.nodes, 0, 4), order, method), sine(basis.nodes, order, 4)),
        ).toBeLessThan(1e-14 * 20 ** order);
      }
    }
  },
);

test("the default is within a factor of 3 of the best method, on coarse and fine grids", () => {
  for (const count of [17, 33, 65, 257]) {
    const basis = chebyshev2Nodes(count);
    const error = (method?: DifferentiationMethodName): number =>
      [1, 2, 3, 4, 5].reduce(
        (product, rate) =>
          product * distance(differentiate(basis, sine(basis.nodes, 0, rate), 2, method), sine(basis.nodes, 2, rate)),
        1,
      ) ** 0.2;
    expect(error()).toBeLessThan(3 * Math.min(...names.map(error)));
  }
});

test("a rational basis is differentiated as such, or refused by a method that would take it for a polynomial", () => {
  const basis = givenNodes(equispacedNodes(60).nodes, 7);
  for (const method of ["auto", "negative-sum", "divided-differences-fast", "left-shift"] as const) {
    expect(distance(differentiate(basis, sine(basis.nodes), 2, method), sine(basis.nodes, 2))).toBeLessThan(1e-9);
  }
  for (const method of ["explicit", "transform", "monic-chebyshev", "trigonometric-flip"] as const) {
    expect(() => differentiate(basis, sine(basis.nodes), 1, method)).toThrow(
      expect.objectContaining({ code: "UNSUPPORTED" }),
    );
  }
});

test("the Fourier matrix of second order keeps the sawtooth of an even grid", () => {
  const { weights } = periodicNodes(8);
  expect(
    distance(
      multiplyVector(fourierMatrix(8, 2), weights),
      weights.map((sign) => -16 * sign),
    ),
  ).toBeLessThan(1e-13);
});

test("an integration matrix is exact for the interpolant, from any point", () => {
  const basis = lobattoNodes(5, [0, 2]);
  const twice = multiplyVector(
    integrationMatrix(basis, 2, 1),
    basis.nodes.map((x) => (x - 1) ** 4),
  );
  expect(
    distance(
      twice,
      basis.nodes.map((x) => (x - 1) ** 6 / 30),
    ),
  ).toBeLessThan(1e-15);
});

test("finite differences converge with second order, up to the ends", () => {
  const [coarse, fine] = [41, 81].map((count) => {
    const basis = equispacedNodes(count);
    return distance(multiplyVector(finiteDifferenceMatrix(basis, 2), sine(basis.nodes)), sine(basis.nodes, 2));
  });
  expect(coarse / fine).toBeCloseTo(4, 0);
});

test.each([
  ["left", -1],
  ["right", 1],
  ["average", 0],
] as const)("at a kink between pieces, the side %s gives the slope %d", (side, slope) => {
  const pieces = [chebyshev2Nodes(4, [-1, 0]), lobattoNodes(6, [0, 2])];
  const nodes = joinPieces(pieces);
  const expected = nodes.map((x) => Math.sign(x) || slope);
  expect(distance(differentiatePieces(pieces, nodes.map(Math.abs), 1, { side }), expected)).toBeLessThan(1e-14);
  expect(distance(multiplyVector(piecewiseMatrix(pieces, 1, { side }), nodes.map(Math.abs)), expected)).toBeLessThan(
    1e-14,
  );
});

test("bad arguments are refused with their cure", () => {
  const basis = chebyshev2Nodes(3);
  expect(() => differentiate(basis, [1, 2])).toThrow("values[2] is missing");
  expect(() => differentiate(basis, [1, 2, 3], 1, "best" as "auto")).toThrow("Choose one of auto");
  expect(() => differentiationMatrix(basis, 1, "chopped-series")).toThrow("no matrix");
  expect(() => joinPieces([basis, chebyshev2Nodes(3, [2, 3])])).toThrow("pieces[1]");
});
