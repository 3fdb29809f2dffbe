import type { Problem } from "@barycol/problem";
import { expect, test } from "vitest";
import { expectRefusal, expectSolved, solve } from "./solved";

const on = (equation: string, x = [0, 1], conditions: string[] = []): Problem => ({
  domain: { x },
  equation,
  conditions,
});

test.each<[string, Problem, string]>([
  [
    "Abel's kernel",
    on("u + integral(u(s)/sqrt(x - s), s, -1, x)/sqrt(pi) = 1", [-1, 1]),
    "exp(1 + x)*erfc(sqrt(1 + x))",
  ],
  ["a logarithm for a kernel", on("u + integral(log(x - s)*u(s), s, 0, x) = 1 + if(x > 0, x*log(x), 0) - x"), "1"],
  ["a difference of squares under a root", on("u + integral(u(s)/sqrt(x^2 - s^2), s, 0, x) = x^2*(1 + pi/4)"), "x^2"],
  [
    "a short memory and so a thin layer",
    on("u + 1e4*integral(exp(-1e4*(x - s))*u(s), s, 0, x) = 1"),
    "(1 + exp(-2e4*x))/2",
  ],
  [
    "the unknown twice in a convolution",
    on("u = exp(-x)*(1 - x) + integral(u(x - s)*u(s), s, 0, x)", [0, 3]),
    "exp(-x)",
  ],
  ["one integral in another", on("u = 1 + integral(integral(u(r), r, 0, s), s, 0, x)"), "cosh(x)"],
  ["a condition that it implies", on("u = 1 + integral(u(s), s, 0, x)", [0, 1], ["u(0) = 1"]), "exp(x)"],
  ["the unknown only under the integral", on("integral(u(s)/sqrt(x - s), s, 0, x) = x"), "2*sqrt(x)/pi"],
])("a Volterra equation with %s meets its tolerance", (_, problem, exact) => {
  expectSolved(problem, exact);
});

test.each<[string, Problem, string]>([
  ["a kink", on("u - integral(abs(x - s)*u(s), s, 0, 1) = x - (x^3/3 - x/2 + 1/3)"), "x"],
  ["a weak singularity", on("u + integral(u(s)/sqrt(abs(x - s)), s, 0, 1) = 1 + 2*sqrt(x) + 2*sqrt(1 - x)"), "1"],
  ["singular ends", on("u + integral(u(s)/sqrt(1 - s^2), s, -1, 1) = x^2 + pi/2", [-1, 1]), "x^2"],
  [
    "a narrow peak on a curve",
    on("u + integral((1 + 1e4*exp(-1e8*(s - 0.2 - x^2/2)^2))*u(s), s, 0, 1) = 2 + sqrt(pi)"),
    "1",
  ],
  [
    "a narrow peak on the crest of a wave",
    on("u + integral((1 + 100*exp(5e5*(sin(2*s + x/3) - 1)))*u(s), s, 0, 1) = 2 + 0.1*sqrt(pi)*(1 + 1/4e6)"),
    "1",
  ],
  [
    "narrow peaks at two zeros close together",
    on("u + integral((1 + 1e6*abs(s - 0.503)*exp(-1e12*((s - 0.503)^2 - 1e-5)^2))*u(s), s, 0, 1) = 2 + sqrt(pi)"),
    "1",
  ],
  [
    "a narrow band between two jumps",
    on("u + integral(if(s > 0.3 + x/3, 1e3, 0)*if(s < 0.301 + x/3, 1, 0)*u(s), s, 0, 1) = 2"),
    "1",
  ],
  ["a square of the unknown", on("u = exp(x) - x*(exp(2) - 1)/20 + x*integral(u(s)^2, s, 0, 1)/10"), "exp(x)"],
  [
    "a derivative",
    on("-(1 + integral(u'(s)^2, s, 0, 1))*u'' = (1 + pi^2/2)*pi^2*sin(pi*x)", [0, 1], ["u(0) = 0", "u(1) = 0"]),
    "sin(pi*x)",
  ],
])("a Fredholm equation with %s meets its tolerance", (_, problem, exact) => {
  expectSolved(problem, exact);
});

test("a solution that is singular at the right end is resolved up to it", () => {
  const exact = "exp(1 - x)*erfc(sqrt(1 - x))";
  const solution = expectSolved(
    { ...on("u + integral(u(s)/sqrt(s - x), s, x, 1)/sqrt(pi) = 1"), tolerance: 1e-8 },
    exact,
    1e-8,
  );
  expect(solution.evaluate(`u - ${exact}`, { x: 1 - 1e-13 })).toBeCloseTo(0, 8);
  expect(solution.evaluate(`u_x/diff(${exact}, x)`, { x: 1 - 1e-6 })).toBeCloseTo(1, 4);
  expect(solution.integrate("u")).toBeCloseTo(solution.integrate(exact), 8);
});

test("a narrow pulse that an integral brings back after a lag is not stepped over", () => {
  const equation = "u = 1 + exp(-1e5*(x - 0.37)^2) + 50*integral(u(s) - 1, s, max(0, x - 1.005), max(0, x - 0.995))";
  const solution = solve({ ...on(equation, [0, 2]), tolerance: 1e-5 });
  expect(solution.evaluate("u - 50*sqrt(pi/1e5)*erf(0.005*sqrt(1e5))", { x: 1.37 })).toBeCloseTo(1, 4);
});

test("a nearly singular equation owns up to the digits that it loses", () => {
  const solution = solve(on("u - (1 - 2^-30)*integral(u(s), s, 0, 1) = 2^-30"));
  expect(solution.status).toBe("inaccurate");
  expect(Math.abs(solution.evaluate("u", { x: 0.5 }) - 1)).toBeLessThan(solution.errorEstimate ?? 0);
});

test.each<[Problem, string, RegExp]>([
  [on("u - 3*integral(x*s*u(s), s, 0, 1) = 1"), "SINGULAR", /eigenvalue/],
  [on("u - 3*integral(x*s*u(s), s, 0, 1) = 2 - 3*x"), "SINGULAR", /eigenvalue/],
  [on("u - pi^2*integral(min(x, s)*(1 - max(x, s))*u(s), s, 0, 1) = x"), "SINGULAR", /eigenvalue/],
  [on("integral(exp(x*s)*u(s), s, 0, 1) = 1"), "ILL_POSED", /first kind/],
  [on("integral(u(s), s, 0, x) = 1 + x"), "BLOW_UP", /unbounded at x = 0/],
  [on("u + integral(u(s)/(x - s), s, 0, 1) = 1"), "UNSUPPORTED", /Principal values/],
  [
    on("diff(if(x < 0.5, 1, 2)*u_x, x) = integral(u(s), s, 0, 1)", [0, 1], ["u(0) = 0", "u(1) = 1"]),
    "UNSUPPORTED",
    /jumps at x = 0.5/,
  ],
  [on("u = 1 + integral(u(s), s, x - 1, x)"), "OUT_OF_DOMAIN", /inside the domain/],
  [on("u = 1 + integral(u(s), s, 0, x)", [0, 1], ["u(0) = 2"]), "CONDITIONS", /Remove/],
  [on("u = 1 + integral(u(s)^2, s, 0, 1)"), "NO_CONVERGENCE", /guess/],
])("an equation without one bounded solution is refused (%#)", expectRefusal);

const onSquare = (equation: string): Problem => ({ domain: { x: [0, 1], y: [0, 1] }, equation });

test("a Fredholm equation on a square meets its tolerance", () => {
  expectSolved(onSquare("u = x*y + integral(integral(x*s*r*u(s, r), s, 0, 1), r, 0, 1)"), "x*y + 2*x/15");
});

test.each(["log((x - s)^2 + (y - r)^2)", "abs(x - s)", "exp(-1e6*(s - 0.3)^2)"])(
  "on a square, the kernel %s is refused as not smooth",
  (kernel) => {
    const equation = `u + integral(integral(${kernel}*u(s, r), s, 0, 1), r, 0, 1) = 1`;
    expectRefusal(onSquare(equation), "UNSUPPORTED", /needs a smooth kernel/);
  },
);
