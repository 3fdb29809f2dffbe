import { advection } from "@barycol/eq-advection";
import { createRegistry, reproduce } from "@barycol/registry";
import { expect, test } from "vitest";

const registry = createRegistry().use(advection);

test("the figures on coarse grids and the default settings hold", () => {
  const rows = [
    ...reproduce(registry, {
      filter: ({ table, settings }) =>
        table === "default" || /points (9|13), steps (46|102|182|453)\b|space-time/.test(settings),
    }),
  ];
  expect(rows.filter(({ verdict }) => verdict === "agrees").length).toBeGreaterThanOrEqual(9);
  expect(rows.filter(({ verdict, failure }) => verdict === "miss" || failure)).toEqual([]);
});

test("the norm of an outflow follows the stretching of its profile", () => {
  const { norm, mass } = registry.solve(registry.example("differencing-twist/outflow").problem).diagnostics;
  const k = Math.PI / Math.E;
  expect(mass).toBeCloseTo(1 + Math.sin(k) / k, 10);
  expect(norm ** 2).toBeCloseTo(3 / 4 + Math.sin(k) / k + Math.sin(2 * k) / (8 * k), 10);
});

test("data at an end where the flow leaves are refused", () => {
  expect(() => registry.solve({ family: "advection", parameters: { c: -1 } })).toThrow(/Move it to x = -1/);
});
