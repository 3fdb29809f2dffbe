import type { Problem } from "@barycol/problem";
import { expect, test } from "vitest";
import { expectSolved, solve } from "./solved";

test("a spiral out of an unstable rest is followed, although it starts below the tolerance", () => {
  // The last equation only makes this a problem with memory.
  const solution = solve({
    domain: { t: [0, 60] },
    equations: ["u' = 0.3*(u - 1) - (v - 1)", "v' = u - 1 + 0.3*(v - 1)", "caputo(w, t, 0.5) = 0"],
    conditions: ["u(0) = 1 + 1e-8", "v(0) = 1", "w(0) = 1"],
    exact: { u: "1 + 1e-8*exp(0.3*t)*cos(t)" },
    tolerance: 1e-4,
  });
  expect(solution.status).toBe("converged");
  expect(solution.error).toBeLessThan(1e-4);
});

test("a short burst of growth lifts a disturbance from below the tolerance", () => {
  const solution = solve({
    domain: { t: [0, 2] },
    equations: ["u' = 20*sqrt(3e3/pi)*exp(-3e3*(t - 1.3)^2)*(u - 1)", "caputo(w, t, 0.5) = 0"],
    conditions: ["u(0) = 1 + 1e-9", "w(0) = 1"],
    tolerance: 1e-5,
  });
  expect(solution.evaluate("u", { t: 2 })).toBeCloseTo(1 + 1e-9 * Math.exp(20), 4);
});

test("an exact equilibrium stays put, however unstable", () => {
  expectSolved({ domain: { t: [0, 1000] }, equation: "caputo(u, t, 0.8) = u^2 - u", conditions: ["u(0) = 1"] }, "1");
});

test.each<Problem>([
  { domain: { t: [0, 2] }, equation: "u = 1 + integral(200*(s - 1)*u(s), s, 0, t)" },
  {
    domain: { t: [0, 3] },
    equations: ["u' = 400*(t - 1)*u*(1 - u/2)", "caputo(v, t, 0.5) = u"],
    conditions: ["u(0) = 1", "v(0) = 0"],
  },
])("an unknown that decays below rounding and grows again has no digit vouched for (%#)", (problem) => {
  const { errorEstimate, warnings } = solve({ ...problem, tolerance: 1e-6 });
  expect(errorEstimate).toBeGreaterThanOrEqual(1);
  expect(warnings[0].code).toBe("SENSITIVE");
});

test("growth that comes from derivatives in space is followed from below the tolerance", () => {
  const solution = solve({
    domain: { x: [0, "pi"], t: [0, 25] },
    equation: "caputo(u, t, 0.9) = -u_xx - 0.4*u_xxxx",
    conditions: ["u(t=0) = 1 + 1e-7*cos(x)", "u_x = 0 on boundary", "u_xxx = 0 on boundary"],
    exact: { u: "1 + 1e-7*cos(x)*mittag_leffler(0.9, 0.6*t^0.9)" },
    tolerance: 1e-4,
  });
  expect(solution.error).toBeLessThan(Math.min(1e-3, solution.errorEstimate ?? 0));
});
