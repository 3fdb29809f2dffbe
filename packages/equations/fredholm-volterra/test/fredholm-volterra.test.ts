import { fredholmVolterra } from "@barycol/eq-fredholm-volterra";
import { createRegistry, reproduce } from "@barycol/registry";
import { expect, test } from "vitest";

const registry = createRegistry().use(fredholmVolterra);

test("every other published figure holds", () => {
  const rows = [...reproduce(registry, { filter: ({ table }, index) => table.startsWith("Table") && index % 2 === 0 })];
  expect(rows.filter(({ verdict }) => verdict === "agrees").length).toBeGreaterThan(18);
  expect(rows.filter(({ verdict }) => verdict === "miss")).toEqual([]);
});

test("every example converges, and a constant source gives the known value at the end", () => {
  const solutions = registry.family("fredholm-volterra").examples?.map(({ problem }) => registry.solve(problem)) ?? [];
  expect(solutions.map(({ status }) => status)).toEqual(new Array(6).fill("converged"));
  expect(solutions[5].evaluate("y", { t: 1 })).toBeCloseTo(2.449009218226, 10);
});
