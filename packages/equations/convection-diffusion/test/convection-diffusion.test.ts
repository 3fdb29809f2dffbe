import { convectionDiffusion } from "@barycol/eq-convection-diffusion";
import { createRegistry, reproduce } from "@barycol/registry";
import { expect, test } from "vitest";

const registry = createRegistry().use(convectionDiffusion);

test("Table 1 and the default settings hold", () => {
  const rows = [...reproduce(registry, { filter: ({ table }) => table !== "Table 3" })];
  expect(rows.map(({ verdict }) => verdict)).toEqual(Array(10).fill("agrees"));
});

test("layers of width 1e-4 are resolved with no hint", () => {
  expect(registry.solve(registry.example("convection-diffusion/layer").problem).error).toBeLessThan(1e-8);
});
