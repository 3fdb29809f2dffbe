import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { readProblem } from "@barycol/io";
import { solve } from "barycol";
import { afterAll, afterEach, expect, test, vi } from "vitest";
import { blocks, pages, root } from "./pages";

const scratch = mkdtempSync(join(root, "tooling/docs/.trial-"));
afterAll(() => rmSync(scratch, { recursive: true }));
afterEach(() => vi.restoreAllMocks());

test.each(blocks("js"))("the program at $name runs, and prints no NaN", async ({ name, code }) => {
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  const file = join(scratch, `${name.replace(/\W/g, "-")}.mjs`);
  writeFileSync(file, code);
  await import(file);
  expect(log.mock.calls.flat().filter((value) => value === undefined || Number.isNaN(value))).toEqual([]);
});

test.each(blocks("yaml"))("the problem at $name is solved", ({ code }) => {
  expect(["converged", "fixed"]).toContain(solve(readProblem(code).problem).status);
});

test("every link between pages leads to a file", () => {
  const broken = pages.flatMap(({ path, text }) =>
    [...text.matchAll(/\]\((?!https?:|#)([^)#\s]+\.\w+)/g)].flatMap(([, target]) =>
      existsSync(join(root, dirname(path), target)) ? [] : [`${path}: ${target}`],
    ),
  );
  expect(broken).toEqual([]);
});
