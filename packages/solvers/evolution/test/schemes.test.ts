import type { Method, Problem } from "@barycol/problem";
import { createRegistry } from "@barycol/registry";
import { evolution } from "@barycol/solver-evolution";
import { describe, expect, test } from "vitest";

const { solve } = createRegistry().use(evolution);

const DIRICHLET = ["u(t=0) = U", "u = U on boundary"];
const WITH_VELOCITY = [...DIRICHLET, "u_t(t=0) = diff(U, t)"];

/** An equation with the source that makes U its solution. */
function forced(left: string, conditions: readonly string[], U = "sin(x + t) + x*cos(2*t) + 2"): Problem {
  const source = left
    .replace(/\bu_([xyt]+)/g, (_, letters: string) => [...letters].reduce((f, v) => `diff(${f}, ${v})`, "U"))
    .replace(/\bu\b/g, "U");
  const domain = { x: [0, 1], ...(left.includes("u_yy") ? { y: [0, 1] } : {}), t: [0, 1] };
  return { domain, definitions: { U }, equation: `${left} = ${source}`, conditions, exact: { u: "U" } };
}

const problems = {
  "a reaction": forced("u_t - 0.05*u_xx + u^3", DIRICHLET),
  "a reaction with steady ends": forced("u_t - 0.05*u_xx + u^3", DIRICHLET, "x*(1 - x)*cos(3*t)"),
  "Burgers' equation with a nonlinear condition": forced("u_t + u*u_x - 0.2*u_xx", [
    "u(t=0) = U",
    "u(x=0) = U",
    "u_x(x=1) + u(x=1)^2 = diff(U, x) + U^2",
  ]),
  "a nonlinear mass": forced("u*u_t - 0.02*(1 + t)*u_xx", DIRICHLET),
  "a wave with nonlinear damping": forced("u_tt - u_xx + sin(u) + t*u_t + 0.1*u_t^3", WITH_VELOCITY),
  "a mixed derivative": forced("u_tt - u_xx - u_xxtt + u^2", WITH_VELOCITY),
  "a plane": forced("u_t - 0.02*(u_xx + u_yy) + u^2", DIRICHLET, "sin(x + t)*y^2"),
  "an algebraic unknown": {
    domain: { t: [0, 1] },
    equations: ["u_t = -(u + v)/2", "v + v^3 = u + u^3"],
    conditions: ["u(0) = 1"],
    exact: { u: "exp(-t)", v: "exp(-t)" },
  },
} satisfies Record<string, Problem>;

const drift: Problem = {
  domain: { x: [-1, 1], t: [0, 1] },
  equation: "u_t = u_x",
  conditions: ["u(t=0) = sin(pi*x)", "u(x=1) = sin(pi*(1 + t))"],
  exact: { u: "sin(pi*(x + t))" },
};
const outflow: Problem = {
  ...drift,
  equation: "u_t = -x*u_x",
  conditions: ["u(t=0) = sin(pi*x)"],
  exact: { u: "sin(pi*x*exp(-t))" },
};

function errorOf(problem: Problem, method: Method): number {
  return solve({ ...problem, method }).error ?? Number.NaN;
}

/** The order that the error shows when something is doubled. */
function orderOf(problem: Problem, method: (scale: number) => Method): number {
  return Math.log2(errorOf(problem, method(1)) / errorOf(problem, method(2)));
}

function refusal(code: string, words: RegExp): unknown {
  return expect.objectContaining({ code, message: expect.stringMatching(words) });
}

describe("schemes that step", () => {
  test.each<[string, number, keyof typeof problems]>([
    ["crank-nicolson", 2, "a reaction"],
    ["crank-nicolson", 2, "Burgers' equation with a nonlinear condition"],
    ["crank-nicolson", 2, "a nonlinear mass"],
    ["crank-nicolson", 2, "a wave with nonlinear damping"],
    ["crank-nicolson", 2, "a plane"],
    ["crank-nicolson", 2, "an algebraic unknown"],
    ["imex", 1, "a reaction"],
    ["imex", 1, "Burgers' equation with a nonlinear condition"],
    ["imex", 1, "a mixed derivative"],
    ["imex", 1, "an algebraic unknown"],
    ["rk4", 4, "a nonlinear mass"],
    ["rk4", 4, "a wave with nonlinear damping"],
    ["rk4", 4, "a mixed derivative"],
    ["rk4", 4, "a plane"],
    ["etdrk4", 4, "a reaction with steady ends"],
  ])("%s has order %i on %s", (time, order, name) => {
    const problem: Problem = problems[name];
    const points = problem.domain?.x ? 10 : undefined;
    const measured = orderOf(problem, (scale) => ({ time, points, steps: 50 * scale }));
    expect(Math.abs(measured - order)).toBeLessThan(order / 10);
  });

  test.each(["crank-nicolson", "rk4"])("%s meets a tolerance if nothing is pinned", (time) => {
    const solution = solve({ ...problems["a mixed derivative"], tolerance: 1e-4, method: { time } });
    expect(solution.status).toBe("converged");
    expect(solution.error).toBeLessThan(solution.errorEstimate ?? 0);
  });

  test.each(["crank-nicolson", "rk4"])("%s gives values and rates between its steps", (time) => {
    const solution = solve({ ...drift, times: [0.5037], method: { time, points: 15, steps: 200 } });
    for (const x of [0.3, 1]) {
      expect(solution.evaluate("u", { x, t: 0.5037 })).toBeCloseTo(Math.sin(Math.PI * (x + 0.5037)), 3);
      expect(solution.evaluate("u_t", { x, t: 0.5037 })).toBeCloseTo(Math.PI * Math.cos(Math.PI * (x + 0.5037)), 2);
    }
  });

  test("Crank–Nicolson holds a suddenly heated wall at its value from the first step on", () => {
    const heated = { ...drift, equation: "u_t = u_xx", conditions: ["u(t=0) = 0", "u = 1 on boundary"] };
    const solution = solve({ ...heated, method: { time: "crank-nicolson", points: 9, steps: 10 } });
    for (const t of [0.1, 0.2]) expect(solution.evaluate("u", { x: 1, t })).toBeCloseTo(1, 12);
  });

  test("Crank–Nicolson gives the same result by iteration as by dense factors", () => {
    const [iterated, dense] = [undefined, "dense"].map((linearSolver) =>
      solve({ ...problems["a plane"], method: { time: "crank-nicolson", points: 10, steps: 60, linearSolver } }),
    );
    const at = { x: 0.4, y: 0.7, t: 1 };
    expect(iterated.evaluate("u", at)).toBeCloseTo(dense.evaluate("u", at), 9);
  });

  test("RK4 sees the error in a source that does not depend on the solution", () => {
    const quadrature = { domain: { t: [0, 2] }, equation: "u_t = t^5", conditions: ["u(0) = 0"], tolerance: 1e-6 };
    expect(solve({ ...quadrature, method: { time: "rk4" } }).evaluate("u", { t: 2 })).toBeCloseTo(64 / 6, 5);
  });

  test("the grid is not refined to follow the error of pinned RK4 steps", () => {
    expect(errorOf(drift, { time: "rk4", steps: 500 })).toBeLessThan(1e-8);
  });

  test("RK4 says so when its steps are unstable", () => {
    const method = { time: "rk4", points: 33, steps: 20 };
    expect(() => solve({ ...drift, method })).toThrow(refusal("NO_CONVERGENCE", /Raise method.steps/));
  });

  test.each<[Method, keyof typeof problems, RegExp]>([
    [{ time: "imex" }, "a nonlinear mass", /highest derivative in t/],
    [{ time: "rk4" }, "an algebraic unknown", /v has none/],
    [{ time: "crank-nicolson", boundary: "append" }, "a reaction", /space-time/],
    [{ time: "space-time", steps: 4 }, "a reaction", /method.pieces/],
    [{ pieces: { x: 2 }, join: "upwind" }, "a reaction", /first order/],
  ])("%j is refused on %s", (method, name, words) => {
    expect(() => solve({ ...problems[name], method })).toThrow(refusal("UNSUPPORTED", words));
  });
});

describe("one grid in space and time", () => {
  const time = "space-time";
  const mild = problems["a reaction with steady ends"];

  test.each(["newton", "direct", "partial"])("the %s linearisation converges spectrally", (linearization) => {
    for (const boundary of ["replace", "append"]) {
      const [coarse, fine] = [7, 14].map((points) => errorOf(mild, { time, points, linearization, boundary }));
      expect(coarse).toBeGreaterThan(1e-5);
      expect(fine).toBeLessThan(1e-10);
    }
  });

  test("a rational basis of degree d in time has at least order d", () => {
    const method = (scale: number): Method => ({
      time,
      points: { x: 5, t: 20 * scale + 1 },
      basis: { t: "rational" },
      nodes: { t: "equispaced" },
      blend: 3,
    });
    const order = orderOf(mild, method);
    expect(order).toBeGreaterThan(3);
    expect(order).toBeLessThan(5);
  });

  test.each(["last", "second"])("an initial velocity may take the %s time level", (velocityRow) => {
    expect(errorOf(problems["a mixed derivative"], { time, points: 14, velocityRow })).toBeLessThan(1e-9);
  });

  test("points that are not pinned follow the tolerance, even with no boundary condition", () => {
    const solution = solve({ ...outflow, method: { time } });
    expect(solution.status).toBe("converged");
    expect(solution.error).toBeLessThan(1e-10);
  });

  test("backward diffusion runs only on pinned points, under a warning", () => {
    const backward = forced("u_t + 0.01*u_xx", DIRICHLET);
    expect(() => solve({ ...backward, method: { time } })).toThrow(refusal("ILL_POSED", /sign/));
    const { status, warnings, error } = solve({ ...backward, method: { time, points: 10 } });
    expect([status, warnings[0].code]).toEqual(["fixed", "ILL_POSED"]);
    expect(error).toBeLessThan(1e-4);
  });
});

describe("grids in space", () => {
  test.each<[string, string, Problem]>([
    ["upwind", "a drift", drift],
    ["upwind", "a flow that parts", outflow],
    ["matching", "a drift", drift],
  ])("pieces of degree 4 joined by %s have order 4 on %s", (join, _, problem) => {
    const method = (scale: number): Method => ({ join, points: 5, pieces: { x: 8 * scale } });
    expect(Math.abs(orderOf({ ...problem, tolerance: 1e-8 }, method) - 4)).toBeLessThan(0.5);
  });

  test("only matching makes the slope continuous", () => {
    const [matched, upwind] = ["matching", "upwind"].map((join) => {
      const solution = solve({ ...drift, method: { join, points: 6, pieces: { x: 2 } } });
      const [left, right] = [-1e-12, 1e-12].map((x) => solution.evaluate("u_x", { x, t: 0.7 }));
      return Math.abs(left - right);
    });
    expect(matched).toBeLessThan(1e-8);
    expect(upwind).toBeGreaterThan(1e-3);
  });

  test("finite differences have order 2", () => {
    const method = (scale: number): Method => ({ basis: "finite-difference", points: 64 * scale + 1 });
    expect(orderOf(problems["a reaction"], method)).toBeCloseTo(2, 0.7);
  });
});
