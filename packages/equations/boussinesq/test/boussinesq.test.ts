import { boussinesq } from "@barycol/eq-boussinesq";
import { createRegistry, reproduce } from "@barycol/registry";
import { expect, test } from "vitest";

const registry = createRegistry().use(boussinesq);

test("every fifth published figure holds", () => {
  const rows = [...reproduce(registry, { filter: ({ table }, index) => index % 5 === 0 && table !== "default" })];
  expect(rows.filter(({ verdict }) => verdict === "agrees").length).toBeGreaterThanOrEqual(19);
  expect(rows.filter(({ verdict, failure }) => verdict === "miss" || failure)).toEqual([]);
});

test("the four examples with the wrong sign are refused, and run on pinned points under a warning", () => {
  const illPosed = registry.examples.filter(({ refusal }) => refusal === "ILL_POSED");
  expect(illPosed).toHaveLength(4);
  for (const { problem } of illPosed) {
    expect(() => registry.solve(problem)).toThrow(expect.objectContaining({ code: "ILL_POSED" }));
    const { status, warnings } = registry.solve({ ...problem, method: { time: "space-time", points: 8 } });
    expect([status, warnings[0].code]).toEqual(["fixed", "ILL_POSED"]);
  }
});

test.each([
  ["extra-good4", -1 / 8, Math.sqrt(3) / 2],
  ["extra-good6", -35 / 338, Math.sqrt(133) / 13],
])("the soliton of %s keeps its height and speed", (id, height, speed) => {
  const { diagnostics, error } = registry.solve({ ...registry.example(`boussinesq/${id}`).problem, tolerance: 1e-8 });
  expect(error).toBeLessThan(1e-8);
  expect(diagnostics.height).toBeCloseTo(Math.abs(height), 8);
  expect(diagnostics.crest).toBeCloseTo(2 * speed, 5);
});

test("the default soliton solves the improved form for a power that the paper does not treat", () => {
  expect(
    registry.solve({ family: "boussinesq", parameters: { s: 3 }, exact: { u: "U" }, tolerance: 1e-7 }).error,
  ).toBeLessThan(1e-7);
});
