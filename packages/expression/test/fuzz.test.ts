import { BarycolError } from "@barycol/errors";
import {
  compile,
  enclose,
  evaluate,
  formatFormula,
  functionNames,
  keyOf,
  parseFormula,
  tokenize,
  typeset,
} from "@barycol/expression";
import fc from "fast-check";
import { expect, test } from "vitest";

const seed = 20_261;
const runs = Number(process.env.FUZZ_RUNS ?? 1000);
const scope = {
  variables: ["x", "y", "t"],
  unknowns: ["u"],
  parameters: { k: 2 },
  definitions: { f: "x*u", "g(a)": "a^2" },
};

const { formula } = fc.letrec<{ formula: string }>((tie) => ({
  formula: fc.oneof(
    { maxDepth: 5, depthSize: "xlarge" },
    fc.constantFrom("x", "y", "t", "x", "2", "3", "-1", "0.3"),
    fc
      .tuple(tie("formula"), fc.constantFrom("+", "-", "*", "/", "^", "<"), tie("formula"))
      .map(([a, operator, b]) => `(${a})${operator}(${b})`),
    fc
      .tuple(
        fc.constantFrom("-", "sin", "cos", "tan", "atan", "exp", "log", "sqrt", "abs", "sech", "erfc", "acos"),
        tie("formula"),
      )
      .map(([name, a]) => `${name}(${a})`),
    fc
      .tuple(fc.constantFrom("min(", "atan2(", "if(x < y, "), tie("formula"), tie("formula"))
      .map(([head, a, b]) => `${head}${a}, ${b})`),
  ),
}));
const axes = [Float64Array.of(-1.3, 0.4), Float64Array.of(-0.7, 0.2, 1.9), Float64Array.of(0.1, 0.8)];
const points = [...axes[0]].flatMap((x) => [...axes[1]].flatMap((y) => [...axes[2]].map((t) => [x, y, t])));

test("any text gives a formula or a coded error that points into it", () => {
  const piece = fc.constantFrom(
    ..."()()[]|,,=+-*/^'²∇Δ√_<. 012xytukfgise",
    "u_x",
    "_x",
    "u_n",
    "D_t^",
    "1e999",
    "and",
    "__proto__",
    ...functionNames.map((name) => `${name}(`),
  );
  const mutant = fc
    .tuple(formula, fc.nat(60), piece)
    .map(([text, at, extra]) => text.slice(0, at) + extra + text.slice(at + 1));
  const texts = fc.oneof(fc.string({ unit: "binary" }), fc.string({ unit: piece }), mutant);
  const property = fc.property(texts, (text) => {
    expect(tokenize(text).every(({ start, end }) => start < end)).toBe(true);
    try {
      parseFormula(text, scope);
    } catch (error) {
      if (!(error instanceof BarycolError)) throw error;
      expect(error.place?.end).toBeLessThanOrEqual(text.length);
      return;
    }
    expect(typeset(text, scope)).not.toMatch(/undefined/);
  });
  fc.assert(property, { seed, numRuns: 4 * runs });
});

test("a printed formula reads back with the same values", () => {
  const property = fc.property(formula, (text) => {
    const f = parseFormula(text, scope);
    const again = parseFormula(formatFormula(f, scope), scope);
    if (keyOf(f) !== keyOf(again))
      for (const point of points) expect(evaluate(again, point) + 0).toBe(evaluate(f, point) + 0);
  });
  fc.assert(property, { seed, numRuns: runs });
});

test("a compiled program agrees with evaluation point by point, run after run", () => {
  const property = fc.property(formula, formula, (one, other) => {
    const formulas = [one, `(${one})*(${other})`, other].map((text) => parseFormula(text.replaceAll("^", "*"), scope));
    const run = compile(formulas).bind(
      { shape: [2, 3, 2], variables: axes.map((values, axis) => (axis === 2 ? 9 : { axis, values })) },
      2,
    );
    for (const t of axes[2]) {
      const values = run([], t).map((grid) => [...grid]);
      expect(values).toEqual(formulas.map((f) => points.map(([x, y]) => evaluate(f, [x, y, t]))));
    }
  });
  fc.assert(property, { seed, numRuns: runs / 2 });
});

test("an enclosure holds every value in its box", () => {
  const property = fc.property(formula, (text) => {
    const f = parseFormula(text, scope);
    const [low, high] = enclose(
      f,
      axes.map((values) => [values[0], values[values.length - 1]]),
    );
    const values = points.map((point) => evaluate(f, point)).filter(Number.isFinite);
    expect(
      values.filter((value) => !(value >= low - 1e-12 * Math.abs(value) && value <= high + 1e-12 * Math.abs(value))),
    ).toEqual([]);
  });
  fc.assert(property, { seed, numRuns: runs });
});

test("an enclosure shows a narrow peak, and rules it out elsewhere", () => {
  const peak = parseFormula("exp(-1e12*(x - 0.3)^2)", scope);
  expect([enclose(peak, [[0, 0.5]]), enclose(peak, [[0.5, 1]])]).toEqual([
    [0, 1],
    [0, 0],
  ]);
});

test("an enclosure allows for whole powers of a negative base", () => {
  expect(
    enclose(parseFormula("x^y", scope), [
      [-2, 1],
      [0, 3],
    ])[0],
  ).toBeLessThanOrEqual(-8);
});
