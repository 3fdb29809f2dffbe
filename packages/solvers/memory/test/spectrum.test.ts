import type { Problem } from "@barycol/problem";
import { expect, test } from "vitest";
import { expectRefusal, solve } from "./solved";

const { PI, LN2 } = Math;
const on = (x: number[], equation: string, count: number, near: number, conditions: string[] = []): Problem => ({
  domain: { x },
  equation,
  conditions,
  eigenvalue: { name: "L", count, near },
});

test.each<[string, Problem, number[]]>([
  [
    "the covariance of Brownian motion",
    on([0, 1], "u = L*integral(min(x, s)*u(s), s, 0, 1)", 3, 0),
    [0.5, 1.5, 2.5].map((k) => (k * PI) ** 2),
  ],
  [
    "a logarithmic kernel",
    on([-1, 1], "L*u = -integral(log(abs(x - s))*u(s)/sqrt(1 - s^2), s, -1, 1)", 3, 5),
    [PI, PI * LN2, PI / 2],
  ],
  [
    "a complex kernel",
    on([0, 2 * PI], "L*u = integral((exp(i*(x - s)) + 2*exp(3*i*(s - x)))*u(s), s, 0, 2*pi)", 2, 20),
    [4 * PI, 2 * PI],
  ],
])("the eigenvalues of %s meet the tolerance", (_, problem, expected) => {
  const { status, eigenvalues } = solve(problem);
  expect([status, eigenvalues.length]).toEqual(["converged", expected.length]);
  for (const [k, { re, im }] of eigenvalues.entries()) expect(Math.hypot(re / expected[k] - 1, im)).toBeLessThan(1e-10);
});

test("the eigenvalues of a Caputo derivative are zeros of a Mittag-Leffler function, which is the mode", () => {
  const solution = solve(on([0, 1], "caputo(u, x, 1.8) + L*u = 0", 2, 0, ["u(0) = 0", "u(1) = 0"]));
  const shape = `x*mittag_leffler(1.8, 2, -${solution.eigenvalues[1].re}*x^1.8)`;
  const mode = solution.mode(1);
  expect(mode.evaluate(shape, { x: 1 })).toBeCloseTo(0, 11);
  expect(mode.evaluate(`u/(${shape})`, { x: 0.2 })).toBeCloseTo(mode.evaluate(`u/(${shape})`, { x: 0.8 }), 8);
});

test("no eigenvalue is given where there is none, or none that is nearest", () => {
  expectRefusal(on([0, 1], "L*u = integral(u(s), s, 0, x)", 2, 1), "NO_CONVERGENCE", /stays in place/);
  expectRefusal(on([0, 1], "L*u = integral(min(x, s)*u(s), s, 0, 1)", 2, 0), "ILL_POSED", /gather at near/);
});
