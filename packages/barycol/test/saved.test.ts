import { readFileSync } from "node:fs";
import { loadSolution, solve } from "barycol";
import { expect, test } from "vitest";
import { savedKinds } from "./saved-kinds";

const plain = (value) => JSON.parse(JSON.stringify(value));

test.each(savedKinds)(
  "a $name solution loses nothing when it is saved and opened",
  ({ problem, check: [formula, at] }) => {
    const solution = solve(problem);
    const opened = loadSolution(JSON.stringify(solution));
    expect(opened.evaluate(formula, at)).toBe(solution.evaluate(formula, at));
    expect(plain(opened)).toEqual(plain(solution));
  },
);

// The fixtures stand for users' files, so they are never written again.
test.each(savedKinds)("a $name solution of format 1 opens", ({ name, check: [formula, at, value] }) => {
  const text = readFileSync(new URL(`fixtures/format-1/${name}.json`, import.meta.url), "utf8");
  const opened = loadSolution(text);
  expect(opened.evaluate(formula, at)).toBeCloseTo(value, 5);
  expect(opened.status).toBe(JSON.parse(text).status);
});
