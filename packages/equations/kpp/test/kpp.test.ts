import { kpp } from "@barycol/eq-kpp";
import { createRegistry, reproduce } from "@barycol/registry";
import { expect, test } from "vitest";

const registry = createRegistry().use(kpp);

test("every fourth published figure holds", () => {
  const rows = [...reproduce(registry, { filter: ({ table }, index) => index % 4 === 0 && table !== "default" })];
  expect(rows.filter(({ verdict }) => verdict === "agrees").length).toBeGreaterThanOrEqual(13);
  expect(rows.filter(({ verdict, failure }) => verdict === "miss" || failure)).toEqual([]);
});

test("the true wave's front moves at its known speed", () => {
  const { problem } = registry.example("kpp/ex1-wave");
  const { diagnostics } = registry.solve({ ...problem, domain: { x: [-20, 24], t: [0, 2] }, tolerance: 1e-8 });
  const speed = Math.sqrt(23 - 3 * Math.sqrt(5)) / 2;
  expect(diagnostics.speed).toBeCloseTo(speed, 6);
  expect(diagnostics.front).toBeCloseTo(2 * speed, 6);
});

test("the decaying sine has the values of an independent solver, and no front", () => {
  const solution = registry.solve(registry.example("kpp/ex2").problem);
  expect(solution.evaluate("u", { x: 0.25, t: 0.05 })).toBeCloseTo(0.14013822446, 10);
  expect(solution.evaluate("u", { x: 0.5, t: 0.05 })).toBeCloseTo(-0.00564831249, 10);
  expect(solution.diagnostics).toEqual({});
});

test("a negative diffusivity is refused by name", () => {
  const refusal = { code: "ILL_POSED", place: { path: ["parameters", "nu"] } };
  expect(() => registry.solve({ family: "kpp", parameters: { nu: -1 } })).toThrow(expect.objectContaining(refusal));
});
