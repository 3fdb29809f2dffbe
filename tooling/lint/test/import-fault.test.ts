import { expect, test } from "vitest";
import { importFault } from "../import-fault.mjs";

const tensor = { name: "@barycol/tensor", dependencies: { "@barycol/nodes": "*", "@barycol/problem": "*" } };

test("a declared package from a lower layer may be imported", () => {
  expect(importFault(tensor, "src/grid.ts", "@barycol/nodes")).toBeUndefined();
});

test.each([
  ["@barycol/problem", /not in a layer below/],
  ["@barycol/nodes/src/maps", /public entry/],
  ["../../nodes/src/maps", /outside its package/],
  ["@barycol/linalg", /missing from the dependencies/],
  ["node:fs", /browser/],
])("importing %s from a library's source is a fault", (specifier, reason) => {
  expect(importFault(tensor, "src/grid.ts", specifier)).toMatch(reason);
});

test("one equation plugin may not import another", () => {
  const plugin = { name: "@barycol/eq-kpp", dependencies: { "@barycol/eq-helmholtz": "*" } };
  expect(importFault(plugin, "src/index.ts", "@barycol/eq-helmholtz")).toMatch(/not in a layer below/);
});
