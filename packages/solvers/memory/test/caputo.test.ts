import type { Problem } from "@barycol/problem";
import { expect, test } from "vitest";
import { expectRefusal, expectSolved, solve } from "./solved";

const ode = (equation: string, conditions: string[], t = [0, 1]): Problem => ({ domain: { t }, equation, conditions });
const atRest = (order: number) => ["u(0) = 1", ...(order > 1 ? ["u'(0) = 0"] : [])];

test.each([0.1, 0.4, 0.75, 1.1, 1.5, 1.9])(
  "relaxation of order %f is the Mittag-Leffler function, stiff or not",
  (order) => {
    for (const [rate, bound] of [
      [1, 1e-12],
      [1e4, 1e-10],
    ]) {
      expectSolved(
        ode(`caputo(u, t, ${order}) = -${rate}*u`, atRest(order)),
        `mittag_leffler(${order}, 1, -${rate}*t^${order})`,
        bound,
      );
    }
  },
);

test.each<[string, Problem, string]>([
  ["a long run", ode("caputo(u, t, 0.6) = -u", ["u(0) = 1"], [0, 1e6]), "mittag_leffler(0.6, 1, -t^0.6)"],
  [
    "a start away from zero",
    ode("caputo(u, t, 0.3) = -3*u", ["u(5) = 1"], [5, 9]),
    "mittag_leffler(0.3, 1, -3*(t - 5)^0.3)",
  ],
  [
    "a source that jumps",
    ode("caputo(u, t, 0.4) = heaviside(t - 1)", ["u(0) = 0"], [0, 3]),
    "max(t - 1, 0)^0.4/gamma(1.4)",
  ],
  ["an unbounded source", ode("caputo(u, t, 0.75) = gamma(1.5)/gamma(0.75)/t^0.25", ["u(0) = 0"]), "sqrt(t)"],
  [
    "a sum of orders",
    ode("u''' + caputo(u, t, 2.5) + u'' + 4*u' + caputo(u, t, 0.5) + 4*u = 6*cos(t)", [
      "u(0) = 1",
      "u'(0) = 1",
      "u''(0) = -1",
    ]),
    "sin(t) + cos(t)",
  ],
  ["the derivative of a square", ode("caputo(u^2, t, 0.5) = -u^2", ["u(0) = 1"]), "sqrt(exp(t)*erfc(sqrt(t)))"],
  ["the derivative of data", ode("caputo(u, t, 0.3) = caputo(sin(t), t, 0.3)", ["u(0) = 0"]), "sin(t)"],
  [
    "conditions at both ends",
    ode("caputo(u, t, 1.5) + u = 0", ["u(0) = 1", "u(1) = mittag_leffler(1.5, 1, -1)"]),
    "mittag_leffler(1.5, 1, -t^1.5)",
  ],
  [
    "an unknown rate",
    { ...ode("caputo(u, t, 0.5) = -k*u", ["u(0) = 1", "u(1) = exp(4)*erfc(2)"]), scalars: { k: 1 } },
    "exp(4*t)*erfc(2*sqrt(t))",
  ],
])("a fractional equation with %s meets its tolerance", (_, problem, exact) => {
  expectSolved(problem, exact);
});

test("a system of three orders passes through a root of zero at its start", () => {
  const equations = [
    "caputo(u, t, 0.5) = (((v - 0.5)*(w - 0.3))^(1/6) + sqrt(t))/sqrt(pi)",
    "caputo(v, t, 0.2) = gamma(2.2)*(u - 1)",
    "caputo(w, t, 0.6) = gamma(2.8)/gamma(2.2)*(v - 0.5)",
  ];
  expectSolved(
    { domain: { t: [0, 5] }, equations, conditions: ["u(0) = 1", "v(0) = 0.5", "w(0) = 0.3"], tolerance: 1e-8 },
    "1 + t",
    1e-8,
  );
});

test("a pulse far narrower than the pieces is remembered", () => {
  const solution = solve(ode("caputo(u, t, 0.5) = exp(-((t - 0.64)/1e-5)^2)", ["u(0) = 0"]));
  expect(solution.evaluate("u", { t: 1 }) / (1e-5 / 0.6)).toBeCloseTo(1, 8);
});

test("26 pinned points give twelve digits, and equal L1 steps converge with order 1", () => {
  const problem = ode("caputo(u, t, 0.5) = -u", ["u(0) = 1"]);
  const miss = (method: Problem["method"]) =>
    Math.abs(solve({ ...problem, method }).evaluate("u - exp(t)*erfc(sqrt(t))", { t: 1 }));
  expect(miss({ points: 26 })).toBeLessThan(1e-12);
  expect(miss({ time: "l1", steps: 200 }) / miss({ time: "fast-l1", steps: 400 })).toBeCloseTo(2, 0);
});

test("orders and conditions that do not fit, and a solution that blows up, are named", () => {
  expectRefusal(ode("caputo(u, t, 0) = -u", ["u(0) = 1"]), "INVALID_PROBLEM", /above 0/);
  expectRefusal(ode("caputo(u, t, 1.5) = -u", ["u(0) = 1"]), "CONDITIONS", /order 1.5.*u_t\(t=0\)/);
  expectRefusal(ode("caputo(u, t, 0.5) = -u", atRest(2)), "CONDITIONS", /needs 1 condition, and has 2/);
  expectRefusal({ ...ode("caputo(u, t, 1.5) = -u", atRest(2)), method: { time: "l1" } }, "UNSUPPORTED", /at most 1/);
  expectRefusal({ ...ode("caputo(u, t, 0.7) = u^2", ["u(0) = 1"]), tolerance: 1e-6 }, "BLOW_UP", /t = 0.45867/);
});
