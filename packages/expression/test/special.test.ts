import { besselj, erf, erfc, evaluate, gamma, integrate, mittagLeffler, parseFormula } from "@barycol/expression";
import { expect, test } from "vitest";

const expectClose = (value: number, exact: number, bound: number) =>
  expect(Math.abs(value / exact - 1)).toBeLessThan(bound);
const valueAt = (text: string, x: number) => evaluate(parseFormula(text, { variables: ["x"] }), [x]);

test.each([-7.25, -0.375, 0.125, 0.5, 4.75, 60.125])("gamma obeys the duplication formula at %d", (x) => {
  expectClose(gamma(x) * gamma(x + 0.5), 2 ** (1 - 2 * x) * Math.sqrt(Math.PI) * gamma(2 * x), 3e-15);
});

test.each([0.01, 0.9, 1.1, 2.5, 6])("erf and erfc are the integrals of the bell up to and from %d", (x) => {
  const bell = (s: number) => (2 / Math.sqrt(Math.PI)) * Math.exp(-s * s);
  expectClose(erf(x), integrate(bell, 0, x).value, 3e-15);
  expectClose(erfc(x), integrate(bell, x, x + 8).value, 1e-14);
});

test.each([0.5, 5, 20, 40, 300])("besselj agrees with Bessel's integral and the half orders at %d", (x) => {
  for (const n of [0, 3, -1, 12]) {
    expect(besselj(n, x)).toBeCloseTo(
      integrate((s) => Math.cos(n * s - x * Math.sin(s)), 0, Math.PI).value / Math.PI,
      13,
    );
  }
  expectClose(besselj(-0.5, x), Math.sqrt(2 / (Math.PI * x)) * Math.cos(x), 1e-13);
});

test.each([0.3, 0.9, 4, 25])("Mittag-Leffler reduces to elementary functions at ±%d", (x) => {
  expectClose(mittagLeffler(0.5, 1, -x), Math.exp(x * x) * erfc(x), 1e-14);
  expectClose(mittagLeffler(2, 1, -x * x), Math.cos(x), 1e-13);
  expectClose(mittagLeffler(2, 2, x * x), Math.sinh(x) / x, 1e-13);
  expectClose(mittagLeffler(1, 2, -x), -Math.expm1(-x) / x, 1e-14);
});

test("Mittag-Leffler follows its asymptotic series far out on the negative axis", () => {
  const series = [1, 2, 3, 4].reduce((sum, k) => sum - (-1e6) ** -k / gamma(1 - 0.3 * k), 0);
  expectClose(mittagLeffler(0.3, 1, -1e6), series, 1e-14);
});

test.each([
  ["integral(1/sqrt(1 - s^2), s, -1, 1)", Math.PI],
  ["integral(abs(x - s)^-0.5, s, 0, 1)", 2 * (0.3 ** 0.5 + 0.7 ** 0.5)],
  ["integral(log(s), s, 1, 0)", 1],
  ["integral(1 + exp(-1e10*(s - 0.37)^2), s, 0, 1)", 1 + Math.sqrt(Math.PI) / 1e5],
  ["integral((1 - cos(s))/s^2, s, 0, 1)", 0.48638537623532274],
  ["integral(integral(s*r, r, 0, s), s, 0, 1)", 1 / 8],
  ["caputo(x^2, x, 0.999)", (2 * 0.3 ** 1.001) / gamma(2.001)],
  ["caputo(x^2.5, x, 1.5)", gamma(3.5) * 0.3],
])("%s is integrated to nearly full precision", (text, exact) => {
  expectClose(valueAt(text, 0.3), exact, 1e-13);
});

test("a divergent integral has no value", () => {
  expect(["integral(1/s, s, 0, 1)", "integral(1/(x - s), s, 0, x)"].map((text) => valueAt(text, 0.3))).toEqual([
    NaN,
    NaN,
  ]);
});
