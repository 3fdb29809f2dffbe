import { isSavedSolution, loadSolution } from "@barycol/solution";
import fc from "fast-check";
import { expect, test } from "vitest";
import { codeOf, sampled, square } from "./samples";

const solution = () => sampled(square, [(x, y) => Math.exp(x) * Math.sin(y)], { points: 9 });

test("a saved solution opens with the same values, bit for bit", () => {
  const text = JSON.stringify(solution());
  const opened = loadSolution(text);
  expect(isSavedSolution(JSON.parse(text))).toBe(true);
  expect(opened.evaluate("u_x", { x: 0.3, y: 1 })).toBe(solution().evaluate("u_x", { x: 0.3, y: 1 }));
  expect(JSON.parse(JSON.stringify(opened))).toEqual(JSON.parse(text));
});

test("a later format and a cut file are refused with the cause", () => {
  expect(codeOf(() => loadSolution({ ...solution().toJSON(), formatVersion: 99 }))).toBe("UNSUPPORTED");
  expect(codeOf(() => loadSolution(JSON.stringify(solution()).slice(0, -20)))).toBe("SYNTAX");
});

test("whatever part of a file is replaced, it opens or gets a coded error", () => {
  const text = JSON.stringify(solution());
  const slots = (node) =>
    Object.keys(node).flatMap((key) => [[node, key], ...(node[key] instanceof Object ? slots(node[key]) : [])]);
  const property = fc.property(fc.nat(), fc.jsonValue({ maxDepth: 1 }), (choice, value) => {
    const saved = JSON.parse(text);
    const all = slots(saved);
    const [node, key] = all[choice % all.length];
    node[key] = value;
    expect(codeOf(() => loadSolution(saved).evaluate("u", { x: 0.5, y: 0.5 }))).toBeTypeOf("string");
  });
  fc.assert(property, { seed: 7, numRuns: 500 });
});
