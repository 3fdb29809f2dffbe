import { helmholtz } from "@barycol/eq-helmholtz";
import { createRegistry, reproduce } from "@barycol/registry";
import { expect, test } from "vitest";

const registry = createRegistry().use(helmholtz);

test("every third published figure and the default settings hold", () => {
  const rows = [...reproduce(registry, { filter: ({ table }, index) => index % 3 === 0 || table === "default" })];
  expect(rows.length).toBeGreaterThan(20);
  expect(rows.filter(({ verdict }) => verdict === "miss")).toEqual([]);
});

test("the resonant example is singular unless its points are pinned", () => {
  const resonant = { ...registry.example("helmholtz/ex2").problem, parameters: { k: 10, alpha: 0.6, beta: 0.8 } };
  expect(() => registry.solve(resonant)).toThrow(expect.objectContaining({ code: "SINGULAR" }));
  expect(registry.solve({ ...resonant, method: { points: 13 } }).status).toBe("fixed");
});
