import {
  compile,
  differentiate,
  evaluate,
  formatFormula,
  isLinear,
  leavesOf,
  parseFormula,
  partial,
  splitComplex,
  termsOf,
  unknown,
  variablesOf,
} from "@barycol/expression";
import { expect, test } from "vitest";

const scope = { variables: ["x", "y", "t"], unknowns: ["u"], scalars: ["p"] };
const read = (text: string) => parseFormula(text, scope);
const UNARY = "sin cos tan asin acos atan sinh cosh tanh sech asinh atanh exp expm1 log log1p log10 sqrt".split(" ");

test.each([
  ...[...UNARY, "abs", "erf", "erfc", "gamma"].map((name) => `${name}(x^2)`),
  ...[
    "acosh(1 + x)",
    "atan2(x, 1 - x)",
    "x^x",
    "besselj(1.5, 9x)",
    "mittag_leffler(0.7, -5x)",
    "mittag_leffler(1.4, 2, x)",
    "min(x, x^2)/max(1, 2x)",
    "hypot(x, x^2)",
  ],
])("the first two derivatives of %s agree with differences", (text) => {
  for (const f of [read(text), differentiate(read(text), 0)]) {
    const at = (h: number) => evaluate(f, [0.6 + h]) - evaluate(f, [0.6 - h]);
    expect(evaluate(differentiate(f, 0), [0.6])).toBeCloseTo((8 * at(1e-4) - at(2e-4)) / 12e-4, 8);
  }
});

test.each([...UNARY.map((name) => `${name}(z)`), "acosh(2 + z)", "z^5/(1 + z)^-2", "z^z"])(
  "the parts of %s continue it analytically",
  (text) => {
    const real = parseFormula(text, { variables: ["z"] });
    const { re, im } = splitComplex(parseFormula(text, { definitions: { z: "0.5 + 0.01i" } }));
    const sums = [0, 0];
    for (let k = 0, f = real, factor = 1; k < 7; f = differentiate(f, 0), factor *= 0.01 / ++k)
      sums[k % 2] += (k % 4 < 2 ? 1 : -1) * factor * evaluate(f, [0.5]);
    expect(evaluate(re)).toBeCloseTo(sums[0], 10);
    expect(evaluate(im)).toBeCloseTo(sums[1], 10);
  },
);

test("the modulus of a complex unknown has a finite Jacobian at zero", () => {
  const [a, b] = [0, 1].map((index) => unknown(index, [0, 0, 0]));
  const { re } = splitComplex(read("abs(u)*u + abs(u)^2*u"), () => ({ re: a, im: b }));
  expect(evaluate(partial(re, a), [], () => 0)).toBe(0);
});

test("a partial derivative holds the other leaves fixed", () => {
  const f = read("u*u_x + p*integral(u(x=s), s, 0, 1) + integral(p*s, s, 0, 2)");
  expect(leavesOf(f).map((leaf) => formatFormula(partial(f, leaf), scope))).toEqual([
    "u_x",
    "u",
    "integral(u(x=s), s, 0, 1) + integral(s, s, 0, 2)",
    "p",
  ]);
});

test("linearity, terms and free variables are seen through the structure", () => {
  const linear = ["x*u_x/y + p", "if(x < 0, u, 1)", "integral(s*u(x=s), s, 0, x)"];
  const nonlinear = ["p*u", "1/u", "if(u < 0, u, 1)", "caputo(u^2, t, 0.5)"];
  expect([...linear, ...nonlinear].filter((text) => isLinear(read(text)))).toEqual(linear);
  expect(termsOf(read("u - 2*(x + y)")).map((term) => formatFormula(term, scope))).toEqual(["u", "-2*x", "-2*y"]);
  expect(variablesOf(read("u + integral(s*t, s, 0, x)"))).toEqual([0, 2]);
});

test("a bound program follows its leaves and its moving variable, and computes the rest once", () => {
  let calls = 0;
  const tables = { k: { name: "k", evaluate: (x: number) => x + 0 * calls++ } };
  const program = compile([parseFormula("k(x)*y*u + k(x)*t", { ...scope, tables })]);
  const run = program.bind(
    {
      shape: [2, 3],
      variables: [{ axis: 0, values: Float64Array.of(1, 2) }, { axis: 1, values: Float64Array.of(1, 10, 100) }, 0],
    },
    2,
  );
  const out = run([new Float64Array(6).fill(1)], 1);
  expect([...out[0]]).toEqual([2, 11, 101, 4, 22, 202]);
  expect(run([new Float64Array(6).fill(2)], 0, out)[0]).toBe(out[0]);
  expect([...out[0]]).toEqual([2, 20, 200, 4, 40, 400]);
  expect(calls).toBe(2);
});

test("a program refuses values that do not fit its grid", () => {
  expect(() => compile([read("x")]).run({ shape: [3], variables: [new Float64Array(2)] })).toThrow(/does not fit/);
});

test.each(["exp", "sin", "cos", "log", "tanh"])(
  "%s on a long grid agrees with single points, at extreme values too",
  (name) => {
    const x = Float64Array.from(
      { length: 99 },
      (_, j) => [NaN, Infinity, -Infinity, 0, 1e300, -800, 1e-200][j] ?? j / 7 - 5,
    );
    const f = read(`${name}(2x)`);
    const [values] = compile([f]).run({ shape: [x.length], variables: [x] });
    const agrees = (value: number, exact: number) =>
      Object.is(value, exact) || Math.abs(value - exact) <= 1e-15 * Math.abs(exact);
    expect([...x].filter((point, j) => !agrees(values[j], evaluate(f, [point])))).toEqual([]);
  },
);
