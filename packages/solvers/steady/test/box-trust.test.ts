import type { Problem } from "@barycol/problem";
import { expect, test } from "vitest";
import { grounded, manufactured, solve, square } from "./box-problems";

const resonant = manufactured("lap(U) + 100*U", "sin(x)*sin(y)", { domain: { x: [0, "pi"], y: [0, "pi"] } });
const free = { domain: square, equation: "lap(u) = cos(pi*x)", conditions: ["u_n = 0 on boundary"] };
const sides = ["u(x=0) = 0", "u(x=1) = 0"];

const refused: [string, string, RegExp, Problem][] = [
  ["a resonance that the data do not excite", "SINGULAR", /resonance/, resonant],
  [
    "a resonance that is not separable",
    "SINGULAR",
    /resonance/,
    { domain: square, equation: "lap(u) - 2*y*u_x - 2*x*u_y + (2*pi^2 + x^2 + y^2)*u = 0", conditions: grounded },
  ],
  ["free sides all round", "SINGULAR", /any constant/, free],
  [
    "free sides with a net source",
    "SINGULAR",
    /do not balance/,
    { ...free, equation: "lap(u) = 1", conditions: [...free.conditions, "u(0, 0) = 0"] },
  ],
  [
    "Cauchy data for Laplace's equation",
    "ILL_POSED",
    /elliptic/,
    { domain: square, equation: "lap(u) = 0", conditions: ["u(y=0) = 0", "u_y(y=0) = 1"] },
  ],
  [
    "a wave equation closed on all sides",
    "ILL_POSED",
    /wave/,
    { domain: square, equation: "u_xx = 2*u_yy + 1", conditions: grounded },
  ],
  [
    "backward diffusion",
    "ILL_POSED",
    /diffuses/,
    { domain: square, equation: "u_y = u_xx", conditions: [...sides, "u(y=1) = sin(pi*x)"] },
  ],
  [
    "a missing side",
    "CONDITIONS",
    /Add one at y = 1/,
    { domain: square, equation: "lap(u) = 1", conditions: [...sides, "u(y=0) = 0"] },
  ],
  [
    "a side with two conditions",
    "CONDITIONS",
    /Remove 1/,
    { domain: square, equation: "lap(u) = 1", conditions: [...sides, "u(y=0) = 0", "u(y=1) = 0", "u_x(x=0) = 0"] },
  ],
  [
    "a source that is not real",
    "NOT_FINITE",
    /x = /,
    { domain: square, equation: "lap(u) = sqrt(x - 0.5)", conditions: grounded },
  ],
  [
    "Bratu's problem beyond its fold",
    "NO_CONVERGENCE",
    /continuation/,
    { domain: square, equation: "lap(u) + 8*exp(u) = 0", conditions: grounded, method: { points: 9 } },
  ],
  ["a grid beyond the limit", "LIMIT", /limit/, manufactured("lap(U)", "x", { method: { points: 4000 } })],
];

test.each(refused)("%s is refused with %s", (_, code, message, problem) => {
  expect(() => solve(problem)).toThrow(expect.objectContaining({ code, message: expect.stringMatching(message) }));
});

test.each([
  ["resonant", resonant],
  ["free", free],
])("a %s problem on pinned points is fixed, with a warning", (_, problem) => {
  const { status, warnings } = solve({ ...problem, method: { points: 33 } });
  expect([status, warnings[0].code]).toEqual(["fixed", "SINGULAR"]);
});

test("near a resonance the estimate covers the digits that are lost", () => {
  const {
    status,
    error = 1,
    errorEstimate,
    warnings,
  } = solve(manufactured("lap(U) + (2*pi^2 + 1e-8)*U", "exp(x + y)"));
  expect([status, warnings[0].code]).toEqual(["inaccurate", "NEAR_SINGULAR"]);
  expect(errorEstimate).toBeGreaterThan(error / 2);
});

test("a hot side is inaccurate at its corners and right in the middle", () => {
  const solution = solve({
    domain: square,
    equation: "lap(u) = 0",
    conditions: [...grounded, "u(y=1) = 1"],
    tolerance: 1e-6,
  });
  const middle = { x: 0.5, y: 0.5 };
  expect(solution.status).toBe("inaccurate");
  expect(solution.warnings[0].message).toContain("(x = 0, y = 1), (x = 1, y = 1)");
  expect(solution.evaluate("u", middle)).toBeCloseTo(0.25, 8);
  expect(solution.estimateAt("u", middle)).toBeLessThan(1e-5);
});

test("a tolerance below rounding gives the best there is, and says so", () => {
  const { status, error } = solve(manufactured("lap(U)", "sin(3*x + y)", { tolerance: 1e-16 }));
  expect(status).toBe("inaccurate");
  expect(error).toBeLessThan(1e-14);
});

test("an unknown that vanishes does not hold up convergence", () => {
  const equations = ["lap(u) = -2*pi^2*s", "lap(v) = u - s"];
  const solution = solve({
    domain: square,
    definitions: { s: "sin(pi*x)*sin(pi*y)" },
    equations,
    conditions: [...grounded, "v = 0 on boundary"],
  });
  expect(solution.status).toBe("converged");
  expect(solution.evaluate("v", { x: 0.4, y: 0.3 })).toBeCloseTo(0, 14);
});

test("when the time is up, the first result comes back as inaccurate", () => {
  const { status, warnings } = solve(manufactured("lap(U)", "sin(90*x*y)"), { maxSeconds: 1e-9 });
  expect(status).toBe("inaccurate");
  expect(warnings[0].message).toContain("maxSeconds");
});
