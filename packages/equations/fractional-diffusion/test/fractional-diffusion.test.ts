import { fractionalDiffusion } from "@barycol/eq-fractional-diffusion";
import { createRegistry, reproduce } from "@barycol/registry";
import { expect, test } from "vitest";

const registry = createRegistry().use(fractionalDiffusion);

test("every seventh published figure holds", () => {
  const rows = [
    ...reproduce(registry, {
      filter: ({ kind, table }, index) => index % 7 === 0 && kind !== "irreproducible" && table !== "default",
    }),
  ];
  expect(rows.length).toBeGreaterThan(12);
  expect(rows.filter(({ verdict }) => verdict === "miss")).toEqual([]);
});

test("an order above 1 brings the initial velocity with it", () => {
  const problem = {
    family: "fractional-diffusion",
    parameters: { alpha: "3/2" },
    definitions: { u0: 0, u1: "sin(pi*x)" },
  };
  expect(registry.solve(problem).evaluate("u - mittag_leffler(1.5, 2, -pi^2)", { x: 0.5, t: 1 })).toBeCloseTo(0, 10);
});
