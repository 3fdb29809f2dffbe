import { type CoordinateMap, chebyshev2Nodes, coordinateMaps, mapNodes, moebiusMap, sinhMap } from "@barycol/nodes";
import { expect, test } from "vitest";

function expectConsistent({ at, derivative, inverse }: CoordinateMap): void {
  for (const s of [-0.9, -0.2, 0.35, 0.8]) {
    expect(inverse(at(s))).toBeCloseTo(s, 13);
    expect((at(s + 1e-6) - at(s - 1e-6)) / 2e-6).toBeCloseTo(derivative(s), 7);
  }
}

test.each(Object.entries(coordinateMaps))(
  "the %s map keeps the ends exact and agrees with its inverse and derivative",
  (_, create) => {
    const map = create([0.1, 0.7]);
    expect([map.at(-1), map.at(1)]).toEqual([0.1, 0.7]);
    expectConsistent(map);
  },
);

test("the Möbius map agrees with its inverse and derivative, and shrinks the spacing as stated", () => {
  const map = moebiusMap({ strength: 0.6, centre: 1, clusters: 2, period: 3 });
  expectConsistent(map);
  expect(map.derivative(1.5)).toBeCloseTo(0.25, 14);
});

test("the sinh map gathers nodes in its layer", () => {
  const { nodes } = mapNodes(chebyshev2Nodes(65), sinhMap([-1, 1], { centre: 0.3, width: 1e-4 }));
  expect(nodes.filter((x) => Math.abs(x - 0.3) < 1e-3).length).toBeGreaterThan(10);
});

test("a map that does not increase is refused", () => {
  expect(() => mapNodes(chebyshev2Nodes(5), { at: (s) => s * s })).toThrow("node 1");
});
