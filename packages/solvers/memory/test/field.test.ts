import type { Problem } from "@barycol/problem";
import { expect, test } from "vitest";
import { expectRefusal, expectSolved, solve } from "./solved";

const WALLS = "u = 0 on boundary";
const SINE = [WALLS, "u(t=0) = sin(pi*x)"];
const pde = (equation: string, conditions = SINE): Problem => ({
  domain: { x: [0, 1], t: [0, 1] },
  equation,
  conditions,
});
const mode = (order: number, rate = "pi^2") => `mittag_leffler(${order}, 1, -${rate}*t^${order})*sin(pi*x)`;

test.each<[string, Problem, string]>([
  ["subdiffusion", pde("caputo(u, t, 0.5) = u_xx"), mode(0.5)],
  ["a diffusion wave", pde("caputo(u, t, 1.06) = u_xx", [...SINE, "u_t(t=0) = 0"]), mode(1.06)],
  [
    "a sum of orders",
    pde("u_t + caputo(u, t, 0.2) = u_xx + (2*t + 2*t^1.8/gamma(2.8) + pi^2*(1 + t^2))*sin(pi*x)"),
    "(1 + t^2)*sin(pi*x)",
  ],
  [
    "a fractional derivative of u_xx",
    pde("u_t = caputo(u_xx, t, 0.5) + (1 + pi^2*sqrt(t)/gamma(1.5))*sin(pi*x)"),
    "(1 + t)*sin(pi*x)",
  ],
  [
    "a nonlinear flow",
    pde("caputo(u, t, 0.7) + u*u_x = u_xx + gamma(1.7)*x + t^1.4*x", ["u = t^0.7*x on boundary", "u(t=0) = 0"]),
    "t^0.7*x",
  ],
  ["a weakly singular memory", pde("u_t = integral(u_xx(x, s)/sqrt(pi*(t - s)), s, 0, t)"), mode(1.5)],
  [
    "a viscoelastic wave",
    pde("u_tt = u_xx - integral(exp(s - t)*u_xx(x, s), s, 0, t)/2 + (1 + pi^2 - pi^2*t/2)*exp(-t)*sin(pi*x)", [
      ...SINE,
      "u_t(t=0) = -sin(pi*x)",
    ]),
    "exp(-t)*sin(pi*x)",
  ],
  [
    "a nonlinear memory",
    pde(
      "u_t = u_xx + integral(u(x, s)*u_xx(x, s), s, 0, t) + (pi^2 - 1)*exp(-t)*sin(pi*x) - pi^2*expm1(-2*t)*sin(pi*x)^2/2",
    ),
    "exp(-t)*sin(pi*x)",
  ],
  [
    "a boundary value that remembers",
    pde("u_t = u_xx", ["u(t=0) = exp(x)", "u(x=0) = 1 + integral(u(0, s), s, 0, t)", "u(x=1) = exp(1 + t)"]),
    "exp(x + t)",
  ],
  [
    "subdiffusion on a square",
    {
      ...pde("caputo(u, t, 0.8) = lap(u)/2", [WALLS, "u(t=0) = sin(pi*x)*sin(pi*y)"]),
      domain: { x: [0, 1], y: [0, 1], t: [0, 1] },
    },
    `${mode(0.8)}*sin(pi*y)`,
  ],
])("%s meets its tolerance from the first instant on", (_, problem, exact) => {
  expectSolved(problem, exact);
});

test("data that jump at a corner are inaccurate as a whole, and converge at later times", () => {
  const problem = { ...pde("caputo(u, t, 0.5) = u_xx", [WALLS, "u(t=0) = 1"]), tolerance: 1e-7 };
  expect(solve(problem).status).toBe("inaccurate");
  const later = solve({ ...problem, times: [1] });
  const terms = Array.from(
    { length: 60 },
    (_, k) => `${(-1) ** k * (k === 59 ? 2 : 4)}/(${2 * k + 1}*pi)*mittag_leffler(0.5, 1, -(${2 * k + 1}*pi)^2)`,
  );
  expect(later.status).toBe("converged");
  expect(later.evaluate(`u - (${terms.join(" + ")})`, { x: 0.5, t: 1 })).toBeCloseTo(0, 7);
});

test("a pulse in which space and time do not come apart is not stepped over", () => {
  const pulsed = (source: string) =>
    solve({
      ...pde(`caputo(u, t, 0.9) = u_xx + ${source}`),
      times: [1],
      method: { points: { x: 14 } },
      tolerance: 1e-6,
    }).evaluate("u", { x: 0.5, t: 1 });
  expect(pulsed("1e3*exp(-1e6*(t - 0.61)^2 - x)")).toBeCloseTo(pulsed("1e3*exp(-1e6*(t - 0.61)^2)*exp(-x)"), 5);
});

test("a narrow kernel in space that the grid misses is not called converged", () => {
  const equation = "caputo(u, t, 0.5) = u_xx - integral(1e3*exp(-1e6*(s - 0.3)^2)*u(s, t), s, 0, 1)";
  const { errorEstimate, warnings } = solve({
    ...pde(equation, ["u(t=0) = 1", "u_x = 0 on boundary"]),
    tolerance: 1e-4,
  });
  expect([errorEstimate, warnings[0].message]).toEqual([1, expect.stringMatching(/narrow peak/)]);
});

test("ill-posed, incomplete and unsupported problems are refused", () => {
  expectRefusal(pde("caputo(u, t, 0.5) = -u_xx"), "ILL_POSED", /backwards/);
  expectRefusal(pde("caputo(u, t, 1.5) = u_xx"), "CONDITIONS", /order 1.5.*u_t\(t=0\)/);
  expectRefusal(pde("u_t = caputo(u, x, 1.5)"), "UNSUPPORTED", /must be in t/);
  expectRefusal(pde("u_t = -integral(u_xx(x, s), s, 0, t)"), "ILL_POSED", /backwards/);
  expectRefusal(pde("u_t = u_xx - integral(u(x, t - s), s, 0, t)"), "UNSUPPORTED", /only as u\(x, s\)/);
  expectRefusal(pde("u_t = u_xx - integral(exp(x*t*s)*u(x, s), s, 0, t)"), "UNSUPPORTED", /sum of products/);
});
