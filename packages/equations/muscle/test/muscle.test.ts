import { muscle } from "@barycol/eq-muscle";
import { createRegistry, reproduce } from "@barycol/registry";
import { expect, test } from "vitest";

const registry = createRegistry().use(muscle);

test.each([
  [2, 5.92446555579],
  [5, 4.799050062668],
  [10, 2.30333631722],
])("with Delta = %d the force reaches %f", (delta, force) => {
  const solution = registry.solve({ family: "muscle", parameters: { Delta: delta } });
  expect(solution.status).toBe("converged");
  expect(Math.abs(solution.diagnostics.force - force)).toBeLessThan(1e-11);
});

test("the published residuals on the coarser grids hold for the exchanged kernel", () => {
  const rows = [
    ...reproduce(registry, {
      filter: ({ example, table, settings }) =>
        example.endsWith("tables") && table !== "added" && / 5 equi|= 2, 21 equi/.test(settings),
    }),
  ];
  expect(rows.map(({ verdict }) => verdict)).toEqual(new Array(6).fill("agrees"));
});

test("a unit that lacks all its force is refused", () => {
  expect(() => registry.solve({ family: "muscle", parameters: { c: 1 } })).toThrow(/between 0 and 1/);
});
