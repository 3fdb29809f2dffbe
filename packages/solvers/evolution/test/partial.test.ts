import { type Problem, solve } from "barycol";
import { expect, test } from "vitest";

/** A problem on a line whose exact solution is the definition U. */
function line(
  x: (number | string)[],
  end: number,
  equation: string,
  conditions: string[],
  U: string,
  more: Partial<Problem> = {},
): Problem {
  return {
    domain: { x, t: [0, end] },
    equation,
    conditions: ["u(t=0) = U", ...conditions],
    definitions: { U },
    exact: { u: "U" },
    ...more,
  };
}

function square(end: number, equation: string, conditions: string[], U: string, more: Partial<Problem> = {}): Problem {
  return { ...line([0, 1], end, equation, conditions, U, more), domain: { x: [0, 1], y: [0, 1], t: [0, end] } };
}

const WALLS = "u = U on boundary";
const VELOCITY = "u_t(t=0) = diff(U, t)";
const PERIODIC = { periodic: ["x"] };

test.each<[string, Problem]>([
  [
    "a radiating wall",
    line([0, 1], 2, "u_t = u_xx", ["u_x(x=0) = 0", "u_x(x=1) + u(x=1)^4 = diff(U, x) + U^4"], "exp(-t)*cos(x)"),
  ],
  [
    "a travelling front",
    line([-1, 1], 0.2, "u_t + u*u_x = 0.005*u_xx", [WALLS], "0.5 - 0.5*tanh((x - t/2)/0.02)", { tolerance: 1e-7 }),
  ],
  [
    "diffusion that needs no conditions",
    line([-1, 1], 1, "u_t = diff((1 - x^2)*u_x, x)", [], "0.6*x*exp(-2*t) + (x^3 - 0.6*x)*exp(-12*t)"),
  ],
  ["a flow that leaves at both ends", line([-1, 1], 1, "u_t = -x*u_x", [], "sin(5*x*exp(-t))")],
  ["a flow that turns round", line([0, 1], 3, "u_t + cos(t)*u_x = 0", [WALLS], "sin(x - sin(t))")],
  [
    "Klein-Gordon to t = 100",
    line([-1, 1], 100, "u_tt - u_xx + u^2 = -x*cos(t) + x^2*cos(t)^2", [VELOCITY, WALLS], "x*cos(t)"),
  ],
  [
    "Hunter-Saxton",
    line(
      [0, 1],
      1,
      "u_xt + u*u_xx + u_x^2/2 = 0",
      ["u(x=0) = U", "u_x(x=0) = diff(U, x)"],
      "((2 + 3*x*(1+t))^(2/3) + 2*x*(1+t) + 2)/(1+t)^2",
    ),
  ],
  [
    "the improved Boussinesq equation",
    line(
      [-10, 10],
      2,
      "u_tt - u_xx - 6*diff(u*u_x, x) - u_xxtt = 0",
      [VELOCITY, WALLS],
      "sech(0.25*(x - 2/sqrt(3)*t))^2/6",
    ),
  ],
  [
    "a Korteweg-de Vries soliton",
    line([-30, 30], 1, "u_t + 6*u*u_x + u_xxx = 0", [], "0.5*sech((x - t)/2)^2", { ...PERIODIC, times: [0.4, 1] }),
  ],
  [
    "a Schrödinger soliton",
    line([-18, 18], 0.3, "i*u_t + u_xx + 2*abs(u)^2*u = 0", [], "sech(x)*exp(i*t)", {
      ...PERIODIC,
      tolerance: 1e-6,
      times: [0.3],
    }),
  ],
  [
    "a wave with a mixed derivative",
    line([-80, 80], 2, "u_t + u_x + u*u_x - u_xxt = 0", [], "sech((x - 4*t/3)/4)^2", { ...PERIODIC, times: [2] }),
  ],
  [
    "data that alias on the first grids",
    line([0, "2*pi"], 1e-4, "u_t = u_xx", [], "1 + sin(80*x)*exp(-6400*t)", PERIODIC),
  ],
  [
    "a sine-Gordon breather",
    line([-40, 40], 0.5, "u_tt - u_xx + sin(u) = 0", [VELOCITY], "4*atan(0.75*sin(0.8*t)/cosh(0.6*x))", {
      ...PERIODIC,
      tolerance: 1e-6,
    }),
  ],
  [
    "a sixth-order wave",
    line(
      [0, 3],
      0.5,
      "u_tt = u_xxxxxx",
      [VELOCITY, WALLS, ...[0, 3].flatMap((x) => [`u_x(x=${x}) = diff(U, x)`, `u_xx(x=${x}) = diff(U, x, 2)`])],
      "sin(x - t)",
      { tolerance: 1e-7 },
    ),
  ],
  ["a plate with moving wall values", square(1, "u_t = lap(u)", [WALLS], "exp(-2*t)*cos(x)*sin(y + 1)")],
  [
    "a membrane",
    square(0.5, "u_tt = lap(u)", [VELOCITY, "u = 0 on boundary"], "cos(sqrt(2)*pi*t)*sin(pi*x)*sin(pi*y)", {
      tolerance: 1e-8,
    }),
  ],
])("the tolerance is met with %s", (_, problem) => {
  const solution = solve(problem);
  expect(solution.status).toBe("converged");
  expect(solution.error).toBeLessThan(problem.tolerance ?? 1e-10);
});

test("forced Allen-Cahn in two variables is right to 1e-11", () => {
  const solution = solve({
    domain: { x: [-1, 1], y: [-1, 1], t: [0, 1] },
    definitions: { U: "sin(pi*x)*sin(pi*y)*cos(t)" },
    equation: "u_t - lap(u) + (u^3 - u)/0.09 = diff(U, t) - lap(U) + (U^3 - U)/0.09",
    conditions: ["u(t=0) = U", "u = 0 on boundary"],
    exact: { u: "U" },
    tolerance: 1e-11,
  });
  expect(solution.status).toBe("converged");
  expect(solution.error).toBeLessThan(1e-11);
});

test("a wall that is suddenly heated gives a warning, and is accurate away from that corner", () => {
  const problem = {
    domain: { x: [0, 1], t: [0, 0.005] },
    equation: "u_t = u_xx",
    conditions: ["u(t=0) = 0", "u(x=0) = 1", "u(x=1) = 0"],
    tolerance: 1e-5,
  };
  const [everywhere, later] = [solve(problem), solve({ ...problem, times: [0.0025] })];
  expect([everywhere.status, later.status]).toEqual(["inaccurate", "converged"]);
  for (const solution of [everywhere, later]) {
    expect(solution.warnings[0].code).toBe("DISAGREEING_DATA");
    expect(Math.abs(solution.evaluate("u - erfc(x/(2*sqrt(t)))", { x: 0.1, t: 0.0025 }))).toBeLessThan(1e-5);
  }
});

test("a source too narrow for the first mesh is found", () => {
  const solution = solve({
    domain: { x: [0, 1], t: [0, 1] },
    equation: "u_t = u_xx + t*exp(-((x - 0.3217)/1e-4)^2)/(1e-4*sqrt(pi))",
    conditions: ["u(t=0) = 0", "u_n = 0 on boundary"],
    times: [1],
    tolerance: 1e-6,
  });
  expect(solution.evaluate("integral(u(s, t), s, 0, 1)", { x: 0, t: 1 })).toBeCloseTo(0.5, 5);
});

test("a solution kept at instants has its time derivative there", () => {
  const solution = solve(line([0, "2*pi"], 1, "u_t = u_xx", [], "exp(-t)*sin(x)", { ...PERIODIC, times: [0, 0.3, 1] }));
  expect(solution.evaluate("u_t", { x: 1, t: 0.3 })).toBeCloseTo(-Math.exp(-0.3) * Math.sin(1), 9);
  expect(() => solution.evaluate("u", { x: 1, t: 0.5 })).toThrow(/times|instant/);
});

test("pinned points and steps are used as given", () => {
  const errors = [10, 20].map((steps) => {
    const solution = solve(
      line([-30, 30], 1, "u_t + 6*u*u_x + u_xxx = 0", [], "0.5*sech((x - t)/2)^2", {
        ...PERIODIC,
        times: [1],
        method: { time: "etdrk4", points: 256, steps },
      }),
    );
    expect([solution.status, solution.points.x, solution.steps]).toEqual(["fixed", 256, steps]);
    return solution.error ?? 0;
  });
  expect(Math.log2(errors[0] / errors[1])).toBeGreaterThan(3.3);
});

test("a first-order system in two variables meets the tolerance", () => {
  const solution = solve({
    ...square(0.3, "", [], "sin(pi*x)*sin(pi*y)*cos(sqrt(2)*pi*t)", { tolerance: 1e-7 }),
    equation: undefined,
    equations: ["u_t = p_x + q_y", "p_t = u_x", "q_t = u_y"],
    conditions: ["u(t=0) = U", "p(t=0) = 0", "q(t=0) = 0", "u = 0 on boundary"],
  });
  expect(solution.status).toBe("converged");
  expect(solution.error).toBeLessThan(1e-7);
});

test("a potential that is decided only up to a constant keeps its mean", () => {
  const solution = solve({
    domain: { x: [0, "2*pi"], t: [0, 1] },
    periodic: ["x"],
    equations: ["w_t = p_xx", "p_xx = -w"],
    conditions: ["w(t=0) = sin(x)"],
    exact: { w: "exp(-t)*sin(x)", p: "exp(-t)*sin(x)" },
  });
  expect(solution.error).toBeLessThan(1e-10);
});

test("a periodic flow keeps its energy and enstrophy, and needs a vorticity of mean zero", () => {
  const flow = (w: string): Problem => ({
    domain: { x: [0, "2*pi"], y: [0, "2*pi"], t: [0, 0.5] },
    periodic: ["x", "y"],
    equations: ["w_t + p_y*w_x - p_x*w_y = 0", "lap(p) = -w"],
    conditions: [`w(t=0) = ${w}`],
    times: [0.5],
  });
  const solution = solve(flow("sin(x)*cos(y) + 0.5*cos(2*x + y)"));
  expect(solution.status).toBe("converged");
  expect(solution.integrate("w^2", { t: 0.5 }) / Math.PI ** 2).toBeCloseTo(1.5, 10);
  expect(solution.integrate("p_x^2 + p_y^2", { t: 0.5 }) / Math.PI ** 2).toBeCloseTo(0.6, 10);
  expect(Math.abs(solution.evaluate("w_t", { x: 1, y: 2, t: 0.5 }))).toBeGreaterThan(0.1);
  expect(() => solve(flow("1 + sin(x)"))).toThrow(/do not average to zero/);
});

test("a plate whose sides disagree at the corners is accurate inside", () => {
  const sides = ["u(x=-1) = 0", "u(x=1) = 5", "u(y=-1) = 0", "u(y=1) = 0"];
  // The centre reaches 1 at this instant (SIAM 100-digit challenge, problem 8).
  const t = 0.42401138703368835;
  const solution = solve({
    domain: { x: [-1, 1], y: [-1, 1], t: [0, 0.5] },
    equation: "u_t = lap(u)",
    conditions: ["u(t=0) = 0", ...sides],
    times: [t],
    tolerance: 1e-7,
  });
  expect(solution.status).toBe("inaccurate");
  expect(solution.evaluate("u", { x: 0, y: 0, t })).toBeCloseTo(1, 8);
});
