import { hunterSaxton } from "@barycol/eq-hunter-saxton";
import { createRegistry, reproduce } from "@barycol/registry";
import { expect, test } from "vitest";

const registry = createRegistry().use(hunterSaxton);

test("the published figures on 16 points hold", () => {
  const rows = [...reproduce(registry, { filter: ({ settings }) => settings.includes("16²") })];
  expect(rows.filter(({ verdict }) => verdict === "agrees").length).toBeGreaterThanOrEqual(8);
  expect(rows.filter(({ verdict, failure }) => verdict === "miss" || failure)).toEqual([]);
});

test("an end where the flow enters needs a slope, and one where it leaves takes none", () => {
  const { problem } = registry.example("klein-gordon/ex4");
  const conditions = ["u(t=0) = u0", "u(x=0) = g"];
  expect(() => registry.solve({ ...problem, conditions })).toThrow(/enters there.*Add u_x\(x=0\)/);
  expect(() => registry.solve({ ...problem, conditions: [...conditions, "u_x(x=0) = w", "u_x(x=1) = w"] })).toThrow(
    /leaves there/,
  );
});

test("a falling profile takes its slope on the right, and breaks at t = 2/|slope|", () => {
  const { problem } = registry.example("klein-gordon/ex3");
  const conditions = ["u(t=0) = u0", "u(x=0) = g", "u_x(x=1) = w"];
  const solution = registry.solve({ ...problem, parameters: { a: -1 }, conditions });
  expect(solution.error).toBeLessThan(1e-10);
  expect(solution.diagnostics.breakingTime).toBeCloseTo(2, 7);
  expect(solution.diagnostics.energy).toBeCloseTo(4, 8);
});
