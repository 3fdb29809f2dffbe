import { readFileSync } from "node:fs";
import { join } from "node:path";
import { errorCodes, registry } from "barycol";
import { expect, test } from "vitest";
import { pages, root } from "./pages";

const missingFrom = (page, names) => {
  const { text } = pages.find(({ path }) => path === join("docs", page));
  return names.filter((name) => !text.includes(`\`${name}\``));
};

test("the manual explains every error code", () => {
  expect(missingFrom("errors.md", errorCodes)).toEqual([]);
});

test("the manual lists every key of method, and every registered name", () => {
  const schema = JSON.parse(readFileSync(join(root, "packages/problem/schema.json"), "utf8"));
  const names = [...Object.keys(schema.properties.method.properties), ...registry.methods.map(({ name }) => name)];
  expect(missingFrom("methods.md", names)).toEqual([]);
});
