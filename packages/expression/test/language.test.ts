import { BarycolError } from "@barycol/errors";
import {
  createReader,
  evaluate,
  formatFormula,
  keyOf,
  nearestName,
  parseFormula,
  type Scope,
  tokenize,
  toLatex,
  typeset,
} from "@barycol/expression";
import { expect, test } from "vitest";

const scope: Scope = {
  variables: ["x", "t"],
  unknowns: ["u", "v"],
  parameters: { nu: 0.5, gamma: 3, k_1: 7 },
  definitions: { f: "x^2*t", g: "sin(x)", "K(a, b)": "a - 2b", well: "u^3 - u", c: "2*nu" },
  tables: { cube: { name: "cube", evaluate: (x, order) => [x ** 3, 3 * x * x][order] } },
};
const read = (text: string) => parseFormula(text, scope);

function faultOf(text: string, within: Scope = scope): BarycolError {
  try {
    parseFormula(text, within);
  } catch (error) {
    if (error instanceof BarycolError) return error;
    throw error;
  }
  throw new Error(`${text} was accepted`);
}

test.each([
  ["-x^2", -4],
  ["2^3^2", 512],
  ["x**-1", 0.5],
  ["12/x/t", 2],
  ["2x t", 12],
  ["nu(1 + x)^2", 4.5],
  ["gamma*gamma(4)", 18],
  ["k_1 + 2e1 + 2e", 27 + 2 * Math.E],
  ["sin²(x) + cos^2(x)", 1],
  ["2πx − ν·t²\u00a0× 2", 4 * Math.PI - 9],
  ["|1 - x| |t|", 3],
  ["if(1 < x <= 2, 5, 6) + if(x > 9 and t > 0 or t < 0, 1, 0)", 5],
  ["max(1, t, x) + heaviside(x - 2)", 3.5],
  ["f(x=t, t=1) + f(x=1) + f_x(1, 1)", 14],
  ["g(t) + g'(0)", Math.sin(3) + 1],
  ["K(t, x) + cube(t) + cube'(x)", 38],
  ["integral(f(s, t), s, 0, x) + integral(f, x, 0, 1)", 9],
  ["diff(integral(s*x, s, 0, x), x)", 6],
])("%s is read with the usual meaning", (text, value) => {
  expect(evaluate(read(text), [2, 3])).toBeCloseTo(value, 12);
});

test.each([
  ["∇²u", "u_xx"],
  ["νuₓₓ", "nu*u_{xx}"],
  ["diff(u_t, x, 2)", "u_xtx"],
  ["(x u_x)_x", "u_x + x*u_xx"],
  ["D_t^nu u", "caputo(u, t, 0.5)"],
  ["caputo(u, t, 2)", "u_tt"],
  ["u(0, t)", "u(x=0)"],
  ["u(t, 0)", "u(x=0)"],
  ["well(v)", "v^3 - v"],
  ["well(x=1)", "u(x=1)^3 - u(x=1)"],
])("%s is the same formula as %s", (one, other) => {
  expect(keyOf(read(one))).toBe(keyOf(read(other)));
});

test.each([
  ["1 + 1/2x", "SYNTAX", "1/2x", "(1/2)*x or as 1/(2*x)"],
  ["e^2x", "SYNTAX", "e^2x", "e^(2*x)"],
  ["sin(x + 1", "SYNTAX", "(", "never closed"],
  ["x + * t", "SYNTAX", "*", "character 5"],
  ["x $ t", "SYNTAX", "$", "no meaning"],
  ["1 + sni(x)", "UNKNOWN_NAME", "sni", "sin"],
  ["uu_x", "UNKNOWN_NAME", "uu_x", "u*u_x"],
  ["u_y", "UNKNOWN_NAME", "u_y", "x, t"],
  ["u(1 - u)", "SYNTAX", "u(1 - u)", "u*(…)"],
  ["c(1 - x)", "SYNTAX", "c(1 - x)", "c*(…)"],
  ["f(t, 1)", "SYNTAX", "f(t, 1)", "f(x=0)"],
  ["u'", "SYNTAX", "u'", "u_x"],
  ["atan2(x)", "SYNTAX", "atan2(x)", "atan2(y, x)"],
  ["toString(x)", "UNKNOWN_NAME", "toString", "definitions"],
])("%s is refused at the place of the fault, with a cure", (text, code, marked, cure) => {
  const { code: found, place, message } = faultOf(text);
  expect([found, text.slice(place?.start, place?.end)]).toEqual([code, marked]);
  expect(message).toContain(cure);
});

test("a fault in a definition is placed there, and a cycle is named", () => {
  expect(faultOf("a", { definitions: { a: "1 + q" } }).place).toEqual({
    path: ["definitions", "a"],
    text: "1 + q",
    start: 4,
    end: 5,
  });
  expect(faultOf("a", { definitions: { a: "b", b: "a" } }).message).toContain("a → b → a");
});

test("definitions that double sixty times stay small", () => {
  const definitions = Object.fromEntries(
    Array.from({ length: 61 }, (_, j) => [`d${j}`, j ? `d${j - 1} + d${j - 1}` : "x"]),
  );
  expect(evaluate(parseFormula("d60 + diff(d60, x)", { variables: ["x"], definitions }), [1])).toBe(2 ** 61);
});

test("length, nesting and expansion beyond the limits give LIMIT", () => {
  const composed = Object.fromEntries(
    Array.from({ length: 40 }, (_, j) => [`d${j}(a)`, j ? `d${j - 1}(a + 1)*d${j - 1}(2a)` : "sin(a)"]),
  );
  for (const text of [
    "x+".repeat(60_000),
    "(".repeat(5000),
    "-".repeat(5000),
    `${"x*".repeat(5000)}x`,
    "diff(u, x, 99)",
    "d39(x)",
  ]) {
    expect(faultOf(text, { ...scope, definitions: composed }).code).toBe("LIMIT");
  }
});

test("the flux is the argument of the outermost diff terms, with their constant factors", () => {
  const { fluxes } = createReader(scope).equation("u_t = 2*diff(x*u_x, x) - (v)_x + x*diff(u, x)");
  expect(fluxes.map((flux) => flux && formatFormula(flux, scope))).toEqual(["-2*(x*u_x) + v", undefined]);
});

test("noise is repeatable, periodic, within [-1, 1] and different for each seed", () => {
  const sample = (seed: number) =>
    Array.from({ length: 101 }, (_, j) => evaluate(read(`noise(${seed})`), [j / 100, j]));
  const values = sample(1);
  expect(sample(1)).toEqual(values);
  expect(sample(2)).not.toEqual(values);
  expect(values[100]).toBeCloseTo(values[0], 12);
  expect(Math.max(...values.map(Math.abs))).toBeLessThanOrEqual(1);
  expect(Math.max(...values) - Math.min(...values)).toBeGreaterThan(0.8);
});

test("printed text keeps digits, positions and memory terms", () => {
  const f = read("u_x(x=0.1)/3 - 0.30000000000000004*caputo(v, t, 0.3) + integral(u(x, s)*cube'(s), s, 0, t)");
  expect(keyOf(read(formatFormula(f, scope)))).toBe(keyOf(f));
});

test("LaTeX shows an equation as it was understood, and escapes names", () => {
  expect(typeset("u_t = nu u_xx - (x + 1)/2", scope)).toBe("{u}_{t} = \\nu  \\, {u}_{xx} - \\frac{x + 1}{2}");
  expect(typeset("input + __proto__")).toBe("\\mathit{input} + \\mathit{\\_\\_proto\\_\\_}");
  expect(toLatex(read("sqrt(x)^t"), scope)).toBe("{\\sqrt{x}}^{t}");
});

test("tokens carry their plain spelling and their place", () => {
  expect(tokenize("ν−2 #").map(({ kind, text, start }) => [kind, text, start])).toEqual([
    ["name", "nu", 0],
    ["operator", "-", 1],
    ["number", "2", 2],
    ["invalid", "#", 4],
  ]);
});

test("the nearest name is offered only when it is near", () => {
  expect(["tolerence", "tol", "zebra"].map((name) => nearestName(name, ["title", "tolerance"]))).toEqual([
    "tolerance",
    "tolerance",
    undefined,
  ]);
});
