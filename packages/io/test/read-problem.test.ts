import { BarycolError } from "@barycol/errors";
import { fileLimits, readProblem, writeProblem } from "@barycol/io";
import { solve } from "barycol";
import fc from "fast-check";
import { expect, test } from "vitest";

const TEXT = "domain: { x: [0, 1] }\nequations:\n  - u'' = 2\nconditions:\n  - u(0) = 0\n  - \"u(1) = 1\"\n";
const PROBLEM = { domain: { x: [0, 1] }, equations: ["u'' = 2"], conditions: ["u(0) = 0", "u(1) = 1"] };

function failureOf(input: Uint8Array | string): BarycolError | undefined {
  try {
    readProblem(input);
    return undefined;
  } catch (error) {
    if (error instanceof BarycolError) return error;
    throw error;
  }
}

test.each<[string, Uint8Array | string]>([
  ["a byte-order mark and CRLF", Buffer.from(`\ufeff${TEXT.replaceAll("\n", "\r\n")}`)],
  ["UTF-16", Buffer.from(`\ufeff${TEXT}`, "utf16le")],
  ["non-breaking spaces", TEXT.replaceAll(" ", "\u00a0")],
  ["JSON indented with tabs", JSON.stringify(PROBLEM, null, "\t")],
  ["the text that writeProblem gives", writeProblem(PROBLEM)],
])("a problem in %s reads as the clean one does", (_, input) => {
  expect(readProblem(input).problem).toEqual(PROBLEM);
});

test("numbers in quotes are numbers", () => {
  const { problem } = readProblem(`${TEXT.replace("[0, 1]", '["0", "1"]')}tolerance: "1e-8"\nmethod: { points: "9" }`);
  expect(solve(problem).evaluate("u", { x: 0.5 })).toBeCloseTo(0.25, 13);
});

test.each([
  ["a: 1\nb: 2\na: 3\n", /"a" comes twice/, 3, 1],
  ["a:\n\tb: 1\n", /Indent with spaces/, 2, 1],
  ["conditions: [u(0,t) = 1]\n", /Put the formula in quotes/, 1, 14],
  ["a: 1\n---\nb: 2\n", /one problem/, 2, 1],
  ["- a\n", /holds no problem/, 1, 1],
])("%j is refused with its line and column", (text, message, line, column) => {
  expect(failureOf(text)).toMatchObject({ message: expect.stringMatching(message), place: { line, column } });
});

test("a place within a formula is found in the file, past any quote", () => {
  const place = readProblem(TEXT).locate({ path: ["conditions", 1], text: "u(1) = 1", start: 7 });
  expect(place).toMatchObject({ line: 6, column: 13 });
});

test("__proto__ and constructor are just names", () => {
  const { parameters = {} } = readProblem("parameters: { __proto__: 2, constructor: 3 }").problem;
  expect(Object.entries(parameters).flat()).toEqual(["__proto__", 2, "constructor", 3]);
});

const doubling = Array.from({ length: 40 }, (_, k) => `a${k + 1}: &a${k + 1} [*a${k}, *a${k}]`).join("\n");

test.each([
  ["aliases that double forty times", `a0: &a0 [1]\n${doubling}`],
  ["too many aliases", `a: &a 1\nb: [${"*a, ".repeat(1001)}]`],
  ["an alias of itself", "a: &a [*a]"],
  ["long text repeated by aliases", `a: &a ${"x".repeat(100_000)}\nb: [${"*a,".repeat(100)}]`],
  ["deep nesting", `a: ${"[".repeat(100_000)}`],
  ["deep nesting between values", `a: ${"[1,".repeat(100_000)}`],
  ["too many bytes", new Uint8Array(fileLimits.problem + 1)],
])("a file with %s meets a limit", (_, input) => {
  expect(failureOf(input)?.code).toBe("LIMIT");
});

test("any damage to a file gives a problem or a coded error", () => {
  const piece = fc.constantFrom(..."[]{}:,-?&*!|>'\"%@`#\t\n <\\", "&a ", "*a", "<<: ", "!!set ", "!!binary ", "---\n");
  const edits = fc.array(fc.tuple(fc.nat(TEXT.length), fc.nat(3), piece), { maxLength: 6 });
  const damaged = edits.map((all) =>
    all.reduce((text, [at, cut, put]) => text.slice(0, at) + put + text.slice(at + cut), TEXT),
  );
  const property = fc.property(fc.oneof(damaged, fc.uint8Array()), (input) => {
    expect([undefined, "SYNTAX", "INVALID_PROBLEM", "LIMIT"]).toContain(failureOf(input)?.code);
  });
  fc.assert(property, { seed: 3, numRuns: 600 });
});
