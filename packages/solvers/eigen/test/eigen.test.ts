import { type Problem, type Solution, solve } from "barycol";
import { describe, expect, test } from "vitest";

const { PI } = Math;
const ENDS = ["u = 0 on boundary"];
const CLAMPED = [...ENDS, "u_n = 0 on boundary"];
const line = { x: [0, PI] };
const square = { x: [0, PI], y: [0, PI] };

type Value = number | [re: number, im: number];

const find = (problem: Problem, count: number, near: Value = 0): Solution =>
  solve({ ...problem, eigenvalue: { name: "L", count, near } });

const KNOWN: [title: string, problem: Problem, near: Value, expected: Value[]][] = [
  ["with the shift on one of them", { domain: line, equation: "-u'' = L*u", conditions: ENDS }, 4, [4, 1, 9, 16]],
  ["far up the spectrum", { domain: line, equation: "-u'' = L*u", conditions: ENDS }, 2510, [2500, 2601]],
  [
    "with zero among them, on a length of 1e-9",
    { domain: { x: [0, PI * 1e-9] }, equation: "-u'' = L*u", conditions: ["u_n = 0 on boundary"] },
    0,
    [0, 1e18, 4e18],
  ],
  ["in pairs on a period", { domain: { x: [0, 2 * PI] }, periodic: ["x"], equation: "-u'' = L*u" }, 0, [0, 1, 1, 4, 4]],
  ["between singular ends", { domain: { x: [-1, 1] }, equation: "-diff((1 - x^2)*u', x) = L*u" }, 0, [0, 2, 6, 12]],
  [
    "in a well of width 1e-4",
    { domain: { x: [-1, 1] }, equation: "-u'' - 2e8*sech(1e4*(x - 0.3))^2*u = L*u", conditions: ENDS },
    -9e7,
    [-1e8],
  ],
  [
    "across a jump",
    { domain: { x: [0, 1] }, equation: "-diff(if(x < 0.5, 1, 4)*u', x) = L*u", conditions: ENDS },
    0,
    [(4 * Math.atan(Math.sqrt(5))) ** 2],
  ],
  [
    "of a damped string",
    { domain: line, equation: "u'' = L^2*u + 1.2*L*u", conditions: ENDS },
    0,
    [
      [-0.6, 0.8],
      [-0.6, -0.8],
    ],
  ],
  [
    "with the eigenvalue in a condition",
    { domain: { x: [0, 1] }, equation: "u'' = L^2*u", conditions: ["u(0) = 0", "u'(1) + L*u(1)/2 = 0"] },
    [0, 1],
    [[-Math.log(3) / 2, PI / 2]],
  ],
  [
    "of the Orr–Sommerfeld equation",
    {
      domain: { x: [-1, 1] },
      equation: "(u'''' - 2*u'' + u)/(1e4*i) = (1 - x^2 - L)*(u'' - u) + 2*u",
      conditions: CLAMPED,
    },
    0.24,
    [[0.237526488820468, 0.00373967062298]],
  ],
  [
    "on a square, with a triple one at the shift",
    { domain: square, equation: "-lap(u) = L*u", conditions: ENDS },
    50,
    [50, 50, 50, 52, 52],
  ],
  [
    "on a square, four times over",
    { domain: square, equation: "-lap(u) = L*u", conditions: ENDS },
    64.9,
    [65, 65, 65, 65],
  ],
  [
    "on a square, complex",
    { domain: square, equation: "-lap(u) + i*u = L*u", conditions: ENDS },
    0,
    [
      [2, 1],
      [5, 1],
      [5, 1],
    ],
  ],
  [
    "on a disc in polar coordinates",
    {
      domain: { r: [0, 1], a: [0, 2 * PI] },
      periodic: ["a"],
      equation: "u_rr + u_r/r + u_aa/r^2 + L*u = 0",
      conditions: ["u(r=1) = 0"],
    },
    0,
    [2.404825557695773 ** 2],
  ],
  [
    "on a disc, with a double one",
    { region: { radius: 1 }, equation: "-lap(u) = L*u", conditions: ENDS },
    0,
    [2.404825557695773, 3.831705970207512, 3.831705970207512].map((k) => k * k),
  ],
  [
    "in a tight cluster far from near",
    { domain: line, equation: "-u'' + 1e6*u = L*u", conditions: ENDS },
    0,
    [1000001, 1000004, 1000009],
  ],
  [
    "under strong convection",
    { domain: { x: [0, 1] }, equation: "-u'' + 2000*u' = L*u", conditions: ENDS },
    0,
    [1, 4, 9].map((k) => 1e6 + k * PI * PI),
  ],
  [
    "under convection that varies",
    // With u = exp(300 x + 10 x²) v, this is -v'' = L v.
    { domain: line, equation: "-u'' + (600 + 40*x)*u' + (20 - (300 + 20*x)^2)*u = L*u", conditions: ENDS },
    0,
    [1, 4],
  ],
  [
    "on a square, under strong convection",
    { domain: square, equation: "-lap(u) + 40*u_x - 20*u_y = L*u", conditions: ENDS },
    500,
    [502, 505, 505],
  ],
];

describe("known eigenvalues come nearest first, to the tolerance", () => {
  test.each(KNOWN)("%s", (_, problem, near, expected) => {
    const { status, eigenvalues } = find(problem, expected.length, near);
    expect([status, eigenvalues.length]).toEqual(["converged", expected.length]);
    for (const [k, value] of expected.entries()) {
      const [re, im] = [value, 0].flat();
      expect(Math.hypot(eigenvalues[k].re - re, eigenvalues[k].im - im)).toBeLessThanOrEqual(
        1e-10 * Math.hypot(re, im),
      );
    }
  });
});

test("a mode has the right shape and slope", () => {
  const mode = find({ domain: line, equation: "-u'' = L*u", conditions: ENDS }, 2).mode(1);
  const height = mode.evaluate("u", { x: PI / 4 });
  expect(height).toBeCloseTo(1, 1);
  expect(mode.evaluate("u'", { x: 1 }) / height).toBeCloseTo(2 * Math.cos(2), 10);
});

test("a mode under strong convection has its layer, and meets a condition on its slope", () => {
  const conditions = ["u(0) = 0", "u'(1) = 50*u(1)"];
  const mode = find({ domain: { x: [0, 1] }, equation: "-u'' + 100*u' = L*u", conditions }, 1).mode(0);
  for (const x of [0.3, 0.9, 0.99]) expect(mode.evaluate("u - exp(50*(x - 1))*sin(pi*x/2)", { x })).toBeCloseTo(0, 11);
});

test("on a disc, strong convection shifts the eigenvalue and tilts the mode", () => {
  const zero = 2.404825557695773;
  const solution = find(
    { region: { radius: 1 }, equation: "-lap(u) + 48*u_x - 36*u_y = L*u", conditions: ENDS },
    1,
    900,
  );
  expect(solution.eigenvalues[0].re).toBeCloseTo(900 + zero ** 2, 9);
  const ratio = `u/(exp(24*x - 18*y - 30)*besselj(0, ${zero}*sqrt(x^2 + y^2)))`;
  const mode = solution.mode(0);
  expect(mode.evaluate(ratio, { x: 0.5, y: -0.7 }) / mode.evaluate(ratio, { x: 0.77, y: -0.55 })).toBeCloseTo(1, 9);
});

test("values that rounding gathers around the shift are not returned", () => {
  // All eigenvalues are real and above 1e4. The drift of a system is not taken out.
  const equations = ["-u'' + 200*u' = L*u + v", "-v'' + 200*v' = L*v + u"];
  const problem = { domain: { x: [0, 1] }, equations, conditions: [...ENDS, "v = 0 on boundary"], tolerance: 1e-3 };
  expect(() => find(problem, 2, 8000)).toThrow(/stays in place/);
});

test("a repeated eigenvalue has independent modes", () => {
  const solution = find({ domain: { x: [0, 2 * PI] }, periodic: ["x"], equation: "-u'' = L*u" }, 2, 0.9);
  const [[a, b], [c, d]] = [0, 1].map((k) =>
    ["u", "u'"].map((formula) => solution.mode(k).evaluate(formula, { x: 1 })),
  );
  expect(Math.abs(a * d - b * c)).toBeGreaterThan(0.9);
});

test("a finite spectrum is returned whole, with a warning", () => {
  const conditions = ["L*u'(0) + u(0) = 0", "(L - 1)*u'(1) + u(1) = 0"];
  const { eigenvalues, warnings } = find({ domain: { x: [0, 1] }, equation: "u'' = 2.56*u", conditions }, 4);
  expect([eigenvalues.length, warnings[0].code]).toEqual([2, "FEWER_EIGENVALUES"]);
});

test("values that belong to the grid are never returned", () => {
  expect(() => find({ domain: line, equation: "u' = L*u", conditions: ["u(0) = 0"] }, 2)).toThrow(/stays in place/);
  const { eigenvalues, warnings } = find(
    { domain: line, equation: "-u'' = L*u", conditions: ENDS, method: { points: 10 } },
    8,
  );
  expect(warnings[0].code).toBe("SPURIOUS");
  for (const [k, { re }] of eigenvalues.entries()) expect(re / (k + 1) ** 2).toBeCloseTo(1, 1);
});

test("what is not a polynomial eigenproblem is refused", () => {
  const run = (equation: string) => () => find({ domain: line, equation, conditions: ENDS }, 1);
  expect(run("-u'' = L*u + 1")).toThrow(/a term holds no unknown/);
  expect(run("-u'' = L*u^2")).toThrow(/linear/);
  expect(run("-u'' = exp(L)*u")).toThrow(/polynomial/);
});
