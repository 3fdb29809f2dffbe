import { type Problem, type Solution, solve } from "barycol";
import { describe, expect, test } from "vitest";

const on = (x: number[], equations: string | string[], conditions: string[], more: Problem = {}): Solution =>
  solve({ domain: { x }, equations: [equations].flat(), conditions, ...more });

const codeOf = (run: () => unknown): unknown => {
  try {
    return run();
  } catch (error) {
    return (error as { code: string }).code;
  }
};

/** The relative error on points that crowd towards the ends and the middle, where the layers are. */
function errorOf(solution: Solution, [a, b]: number[], exact: string): number {
  const shares = Array.from({ length: 24 }, (_, k) => [k / 23, 0.3 ** k, 1 - 0.3 ** k, 0.5 + 0.3 ** k / 2]).flat();
  const largest = (formula: string): number =>
    Math.max(...shares.map((s) => Math.abs(solution.evaluate(formula, { x: a + s * (b - a) }))));
  return largest(`u - (${exact})`) / largest(exact);
}

type Row = [
  title: string,
  x: number[],
  equations: string | string[],
  conditions: string[],
  exact: string,
  more?: Problem,
];

const SOLVED: Row[] = [
  ["a convective layer of width 1e-8", [0, 1], "1e-8*u'' = u'", ["u(0) = 1", "u(1) = 0"], "1 - exp((x - 1)/1e-8)"],
  ["two reactive layers of width 1e-8", [-1, 1], "1e-16*u'' = u", ["u(-1) = 1", "u(1) = 1"], "exp((abs(x) - 1)/1e-8)"],
  ["a shock of width 1e-8", [-1, 1], "1e-16*u'' + 2*x*u' = 0", ["u(-1) = -1", "u(1) = 1"], "erf(x/1e-8)"],
  [
    "a stiff problem without a layer",
    [0, 1],
    "1e-8*u'' + u' = cos(x) - 1e-8*sin(x)",
    ["u(0) = 0", "u(1) = sin(1)"],
    "sin(x)",
  ],
  ["a layer in a first-order system", [0, 1], ["u' = v", "1e-8*v' = -v"], ["u(0) = 1", "u(1) = 0"], "exp(-x/1e-8)"],
  ["250 waves", [0, 1], "u'' + (500.5*pi)^2*u = 0", ["u(0) = 0", "u(1) = 1"], "sin(500.5*pi*x)"],
  ["order 0", [0, 1], "(1 + x)*u = sin(30*x)", [], "sin(30*x)/(1 + x)"],
  [
    "order 4, to 13 digits",
    [0, 1],
    "u'''' = pi^4*sin(pi*x)",
    ["u(0) = 0", "u(1) = 0", "u''(0) = 0", "u''(1) = 0"],
    "sin(pi*x)",
    { tolerance: 1e-13 },
  ],
  [
    "order 6",
    [0, 2],
    "diff(u, x, 6) = -5^6*sin(5*x)",
    ["u = sin(5*x)", "u_x = 5*cos(5*x)", "u_xx = -25*sin(5*x)"].map((c) => `${c} on boundary`),
    "sin(5*x)",
  ],
  [
    "a period with a scalar that is zero",
    [0, 1],
    "u'' + c = sin(2*pi*x)",
    ["integral(u(s), s, 0, 1) = 0"],
    "-sin(2*pi*x)/(4*pi^2)",
    { periodic: ["x"], scalars: { c: 1 } },
  ],
  [
    "interior and integral conditions",
    [0, 1],
    "u'' = -u",
    ["u(0.3) = sin(0.3)", "integral(u(s), s, 0, 0.7) = 1 - cos(0.7)"],
    "sin(x)",
  ],
  [
    "a continuous flux",
    [0, 1],
    "diff(if(x < 0.3, 1, 10)*u', x) = 0",
    ["u(0) = 0", "u(1) = 0.37"],
    "min(x, 0.27 + x/10)",
  ],
  ["a continuous slope where there is no flux", [0, 1], "if(x < 0.3, 1, 10)*u'' = 0", ["u(0) = 0", "u(1) = 1"], "x"],
  [
    "a continuous bending moment",
    [0, 1],
    "diff(if(x < 0.5, 2, 1)*u'', x, 2) = 0",
    ["u(0) = 0", "u'(0) = 0", "u''(1) = 1", "u'''(1) = 0"],
    "(x^2 + max(0, x - 0.5)^2)/4",
  ],
  [
    "a singular end with its condition",
    [0, 9],
    "u'' + u'/x + u = 0",
    ["u'(0) = 0", "u(9) = besselj(0, 9)"],
    "besselj(0, x)",
  ],
  ["a singular end without one", [0, 9], "u'' + u'/x + u = 0", ["u(9) = besselj(0, 9)"], "besselj(0, x)"],
  ["a square root at an end", [0, 1], "u' = 1/(2*sqrt(x))", ["u(0) = 0"], "sqrt(x)"],
  [
    "a source of width 1e-6",
    [0, 1],
    "u' = 10*cos(x) + 1e6*exp(-((x - 0.377)/1e-6)^2)",
    ["u(0) = 0"],
    "10*sin(x) + sqrt(pi)/2*erfc((0.377 - x)/1e-6)",
  ],
  [
    "a source that vanishes on equispaced grids",
    [0, 1],
    "u' = sin(256*pi*x)",
    ["u(0) = 0"],
    "(1 - cos(256*pi*x))/(256*pi)",
  ],
  [
    "a length of 1e-9 with values of 1e12",
    [0, 1e-9],
    "u'' = 1e6*u^2",
    ["u(0) = 6e12", "u(1e-9) = 1.5e12"],
    "6e12/(1 + 1e9*x)^2",
  ],
  [
    "an unknown that is zero",
    [0, 1],
    ["u'' = -u", "v'' = u - sin(x)"],
    ["u(0) = 0", "u(1) = sin(1)", "v(0) = 0", "v(1) = 0"],
    "sin(x)",
  ],
  ["a system with a constraint", [0, 1], ["u' + v' = cos(x) + 1", "u - v = sin(x) - x"], ["u(0) = 0"], "sin(x)"],
  [
    "a corner layer, by continuation",
    [0, 1],
    "1e-4*u'' + u'^2 = 1",
    ["u = 1.5 - 1e-4*log(2) on boundary"],
    "1 + abs(x - 0.5) + 1e-4*log((1 + exp(-2e4*abs(x - 0.5)))/2)",
  ],
  ["an equation that is undefined at the plainest guess", [0, 1], "u'' = log(u) - 1", ["u'(0) = 0", "u'(1) = 0"], "e"],
  ["pinned pieces", [0, 1], "u'' = -100*u", ["u(0) = 0", "u(1) = sin(10)"], "sin(10*x)", { method: { pieces: 2 } }],
];

describe("problems with known solutions converge, within their estimate", () => {
  test.each(SOLVED)("%s", (...[, x, equations, conditions, exact, more]: Row) => {
    const solution = on(x, equations, conditions, more);
    expect(solution.status).toBe("converged");
    expect(errorOf(solution, x, exact)).toBeLessThan(Number(solution.errorEstimate) + 1e-15);
  });
});

test("Troesch's problem at 20 has its known slope", () => {
  expect(
    on([0, 1], "u'' = 20*sinh(20*u)", ["u(0) = 0", "u(1) = 1"]).evaluate("u'", { x: 0 }) / 1.64877318278e-8,
  ).toBeCloseTo(1, 9);
});

test("the guess chooses the branch of Bratu's problem", () => {
  const middle = (more: Problem): number =>
    on([0, 1], "u'' + exp(u) = 0", ["u(0) = 0", "u(1) = 0"], more).evaluate("u", { x: 0.5 });
  expect(middle({})).toBeCloseTo(0.1405392144, 9);
  expect(middle({ guess: { u: 3 } })).toBeCloseTo(4.0914672462, 9);
  for (const linearization of ["direct", "partial"])
    expect(middle({ method: { linearization } })).toBeCloseTo(0.1405392144, 9);
});

test("the period of van der Pol's cycle is found as a scalar", () => {
  const more = { periodic: ["x"], scalars: { T: 6 }, guess: { u: "2*cos(2*pi*x)" } };
  expect(on([0, 1], "u'' - T*(1 - u^2)*u' + T^2*u = 0", ["u'(0) = 0"], more).scalars.T).toBeCloseTo(
    6.6632868593231,
    11,
  );
});

test("a pendulum that starts at the right end keeps its energy", () => {
  expect(
    on([0, 60], "u'' + sin(u) = 0", ["u(60) = 3", "u'(60) = 0"]).evaluate("u'^2/2 - cos(u)", { x: 0 }),
  ).toBeCloseTo(-Math.cos(3), 11);
});

test("with no solution, the error says what was tried", () => {
  expect(() => on([0, 1], "u'^2 + 1 = 0", ["u(0) = 1"])).toThrow(/damped Newton.*marching.*continuation/);
  expect(codeOf(() => on([0, 1], "u'' + 3.6*exp(u) = 0", ["u(0) = 0", "u(1) = 0"]))).toBe("NO_CONVERGENCE");
});

test("resonance and pure Neumann problems are singular, with or without a solution", () => {
  for (const k of [1, 40]) {
    for (const f of ["0", "x", "i*x"])
      expect(codeOf(() => on([0, 1], `u'' + (${k}*pi)^2*u = ${f}`, ["u(0) = 0", "u(1) = 0"]))).toBe("SINGULAR");
  }
  for (const f of ["1", "cos(pi*x)"])
    expect(codeOf(() => on([0, 1], `u'' = ${f}`, ["u'(0) = 0", "u'(1) = 0"]))).toBe("SINGULAR");
  const pinned = on([0, 1], "u'' = cos(pi*x)", ["u'(0) = 0", "u'(1) = 0"], { method: { points: 12 } });
  expect([pinned.status, pinned.warnings[0].code]).toEqual(["fixed", "SINGULAR"]);
});

test("near resonance the estimate covers what rounding does", () => {
  const solution = on([0, 1], "u'' + k^2*u = 0", ["u(0) = 0", "u(1) = 1"], { parameters: { k: Math.PI + 1e-8 } });
  expect([solution.status, solution.warnings[0].code]).toEqual(["inaccurate", "ILL_CONDITIONED"]);
  expect(errorOf(solution, [0, 1], "sin(k*x)/sin(k)")).toBeLessThan(Number(solution.errorEstimate));
});

test("what cannot be solved at a singular end is never converged", () => {
  expect(on([0, 1], "u'' + u'/x = -1", ["u'(0) = 1", "u(1) = 0"]).warnings[0].code).toBe("CONDITIONS");
  expect(on([0, 1], "u'' + u'/x = 0", ["u(0) = 1", "u(1) = 0"]).status).toBe("inaccurate");
});

test("a front that is free to move comes back with a warning", () => {
  const solution = on([-1, 1], "1e-3*u'' + u - u^3 = 0", ["u(-1) = -1", "u(1) = 1"]);
  expect([solution.status, solution.warnings[0].code]).toEqual(["inaccurate", "ILL_CONDITIONED"]);
  expect(solution.evaluate("u", { x: 0.8 })).toBeCloseTo(1, 6);
});

test("a tolerance below rounding gives the best that there is", () => {
  const solution = on([0, 1], "u'' = -100*u", ["u(0) = 0", "u(1) = sin(10)"], { tolerance: 1e-20 });
  expect(solution.status).toBe("inaccurate");
  expect(errorOf(solution, [0, 1], "sin(10*x)")).toBeLessThan(1e-14);
});

test("fourth order loses no digits on 300 pinned points", () => {
  const solution = on([0, 1], "u'''' = exp(x)", ["u = exp(x) on boundary", "u_x = exp(x) on boundary"], {
    method: { points: 300 },
  });
  expect([solution.status, solution.points.x]).toEqual(["fixed", 300]);
  expect(errorOf(solution, [0, 1], "exp(x)")).toBeLessThan(1e-14);
  expect(solution.evaluate("u_xxxx", { x: 0.3 })).toBeCloseTo(Math.exp(0.3), 10);
});

test("a wrong number of conditions names the side", () => {
  expect(() => on([0, 1], "u'' = 1", ["u(0) = 0"])).toThrow(/needs 2 conditions, and has 1 .*x = 1/);
  expect(codeOf(() => on([0, 1], "u' = 1", ["u(0) = 0", "u(1) = 1"]))).toBe("CONDITIONS");
  expect(codeOf(() => on([-1, 1], "u' = sqrt(x)", ["u(1) = 0"]))).toBe("NOT_FINITE");
});
