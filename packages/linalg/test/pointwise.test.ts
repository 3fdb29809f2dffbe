import { barycentricBatch, mapCos, mapExp, mapLog, mapSin, mapTanh } from "@barycol/linalg";
import { expect, test } from "vitest";
import { distance, randomVector } from "./samples";

const SPECIAL = [0, -0, 1, -1, Infinity, -Infinity, NaN, 5e-324, 1e-310, 1e308, -1e308, 709.7, 710, -745, -746, 1e22];
const ARGUMENTS = Float64Array.from([
  ...[1e-200, 1e-9, 0.4, 2, 30, 750, 2e6].flatMap((size) => [...randomVector(701)].map((x) => size * x)),
  ...randomVector(500).map((x) => 1 + 0.01 * x),
  ...randomVector(500).map((x) => Math.exp(700 * x)),
  ...Array.from({ length: 300 }, (_, k) => (k * k * Math.PI) / 2),
  ...SPECIAL,
]);

test.each([
  ["exp", mapExp],
  ["log", mapLog],
  ["sin", mapSin],
  ["cos", mapCos],
  ["tanh", mapTanh],
])("the map of %s is within three roundings of Math's, in place, special values included", (name, map) => {
  for (const x of [ARGUMENTS, ARGUMENTS.slice(-17), ARGUMENTS.slice(-3)]) {
    const found = x.slice();
    map(found, found);
    const isRight = (value, exact) => Object.is(value, exact) || Math.abs(value / exact - 1) <= 3 * Number.EPSILON;
    expect([...x].filter((argument, i) => !isRight(found[i], Math[name](argument)))).toEqual([]);
  }
});

function chebyshev(n) {
  const nodes = Float64Array.from({ length: n }, (_, j) => Math.sin((Math.PI * (2 * j - n + 1)) / (2 * n - 2)));
  return { nodes, weights: nodes.map((_, j) => (-1) ** j * (j % (n - 1) === 0 ? 0.5 : 1)) };
}

test("the interpolant is right between nodes, exact on them and right beside them, at any scale", () => {
  for (const n of [20, 21, 65]) {
    const { nodes, weights } = chebyshev(n);
    const values = nodes.map(Math.exp);
    const points = Float64Array.from([
      ...randomVector(1101),
      ...nodes.map((x) => x * (1 - 2e-16)),
      5e-324,
      -1e-308,
      1e-300,
    ]);
    for (const scale of [1, 2 ** -600, 2 ** 600]) {
      const scaled = (x) => x.map((value) => value * scale);
      const at = (x) => barycentricBatch(scaled(nodes), scaled(weights), values, scaled(x));
      expect(distance(at(points), points.map(Math.exp))).toBeLessThan(5e-15);
      expect(at(nodes)).toEqual(values);
      const few = points.slice(-80);
      expect(
        distance(
          few.map((x) => at(Float64Array.of(x))[0]),
          few.map(Math.exp),
        ),
      ).toBeLessThan(5e-15);
    }
  }
});

test("the interpolant on one node is constant", () => {
  const one = Float64Array.of(1);
  expect([...barycentricBatch(one, one, Float64Array.of(4), Float64Array.of(0, 1, 3))]).toEqual([4, 4, 4]);
});
