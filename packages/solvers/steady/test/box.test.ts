import type { Problem } from "@barycol/problem";
import { createRegistry } from "@barycol/registry";
import { solveOnGrid, steady } from "@barycol/solver-steady";
import { expect, test } from "vitest";
import { grounded, manufactured, solve, square } from "./box-problems";

const PERIOD = [0, "2*pi"];
const layer = (x: string) => `(${x} - (exp((${x} - 1)/eps) - exp(-1/eps))/(1 - exp(-1/eps)))`;

const solvable: Record<string, Problem> = {
  "variable coefficients and a mixed derivative": manufactured(
    "diff(k*diff(U,x),x) + diff(k*diff(U,y),y) + diff(diff(U,x),y)",
    "sin(5*x*y) + x",
    { definitions: { k: "exp(5*x*y)" } },
  ),
  "a clamped plate": manufactured("lap(lap(U))", "sin(pi*x)^2*sin(pi*y)^2", {
    conditions: [...grounded, "u_n = 0 on boundary"],
  }),
  "a nonlinear equation in a cube": manufactured("lap(U) - U^3", "sin(3*x + y)*exp(z)", {
    domain: { ...square, z: [0, 1] },
  }),
  "a minimal surface": manufactured("U", "log(cos(y)/cos(x))", {
    equation: "(1 + u_y^2)*u_xx - 2*u_x*u_y*u_xy + (1 + u_x^2)*u_yy = 0",
  }),
  "a complex Robin side": manufactured("U", "exp(i*(6*x + 8*y))", {
    equation: "lap(u) + 100*u = 0",
    conditions: ["u = g on boundary", "u_x(x=1) = 6*i*u(x=1)"],
  }),
  "a system coupled in its highest derivatives": {
    domain: square,
    equations: ["lap(v) + 5*(u_xy + v_yy) = 0", "lap(u) + 5*(u_xx + v_xy) = 0"],
    conditions: ["u = exp(x)*sin(y) on boundary", "v = exp(x)*cos(y) on boundary"],
    exact: { u: "exp(x)*sin(y)", v: "exp(x)*cos(y)" },
  },
  "a disc, with no condition on its axis": {
    domain: { r: [0, 1], q: PERIOD },
    periodic: ["q"],
    equation: "u_rr + u_r/r + u_qq/r^2 = 0",
    conditions: ["u(r=1) = exp(cos(q))*cos(sin(q))"],
    exact: { u: "exp(r*cos(q))*cos(r*sin(q))" },
  },
  "conditions that link two sides": manufactured("lap(U)", "sin(2*pi*x)*exp(y)", {
    conditions: ["u(x=0) = u(x=1)", "u_x(x=0) = u_x(x=1)", "u(y=0) = g", "u(y=1) = g"],
  }),
  "a coefficient that jumps": {
    domain: square,
    definitions: { k: "if(x < 0.3, 1, 100)" },
    equation: "diff(k*u_x, x) + diff(k*u_y, y) = 0",
    conditions: ["u(x=0) = 0", "u(x=1) = 0.307", "u_y(y=0) = 0", "u_y(y=1) = 0"],
    exact: { u: "if(x < 0.3, x, 0.3 + (x - 0.3)/100)" },
  },
  "boundary layers of width 1e-4": {
    domain: square,
    parameters: { eps: 1e-4 },
    equation: `-eps*lap(u) + u_x + u_y = ${layer("x")} + ${layer("y")}`,
    conditions: grounded,
    exact: { u: `${layer("x")}*${layer("y")}` },
  },
  "a singular corner": manufactured("U", "(x^2 + y^2)^(1/3)*sin(2/3*atan2(y, x))", {
    equation: "lap(u) = 0",
    tolerance: 1e-5,
  }),
  "a peak that the first grid misses": manufactured("lap(U)", "exp(-1e6*((x - 0.37)^2 + (y - 0.61)^2)) + sin(x + y)", {
    tolerance: 1e-6,
  }),
  "a faint bump between the first nodes": manufactured(
    "lap(U)",
    "sin(x + y) + 1e-4*exp(-2500*((x - 0.55)^2 + (y - 0.45)^2))",
    { tolerance: 1e-6 },
  ),
  "a wave that aliases on the first grids": manufactured("U - lap(U)", "cos(48*x)", {
    domain: { x: PERIOD, y: PERIOD },
    periodic: ["x", "y"],
    conditions: [],
  }),
  "tiny lengths and huge values": manufactured("lap(U)", "1e12*sin(3e9*x)*exp(1e9*y)", {
    domain: { x: [0, 1e-9], y: [0, 2e-9] },
  }),
  "a domain far from the origin": manufactured("lap(U)", "sin(3*(x - 1e6))*exp(y)", {
    domain: { x: [1e6, 1e6 + 1], y: [0, 1] },
  }),
  "a thin strip with free sides": manufactured("lap(U)", "sin(pi*x)", {
    domain: { x: [0, 1], y: [0, 1e-4] },
    conditions: ["u(x=0) = 0", "u(x=1) = 0", "u_y(y=0) = 0", "u_y(y=1e-4) = 0"],
  }),
  "free sides and a given mean": manufactured("lap(U)", "cos(pi*x)", {
    conditions: ["u_n = 0 on boundary", "integral(integral(u(s, r), s, 0, 1), r, 0, 1) = 0"],
  }),
  "rational interpolation on even nodes": manufactured("lap(U)", "exp(x*y)", {
    method: { basis: "rational", nodes: "equispaced", blend: 5 },
    tolerance: 1e-8,
  }),
  "the partial linearisation": manufactured("lap(U) + U^2", "exp(x*y)/3", { method: { linearization: "partial" } }),
};

test.each(Object.entries(solvable))("the error stays within the tolerance for %s", (_, problem) => {
  const { status, error } = solve(problem);
  expect(status).toBe("converged");
  expect(error).toBeLessThan(problem.tolerance ?? 1e-10);
});

test("a uniform load on a square gives the centre value of its Fourier series", () => {
  const solution = solve({ domain: square, equation: "-lap(u) = 1", conditions: grounded });
  expect(solution.status).toBe("converged");
  expect(solution.evaluate("u", { x: 0.5, y: 0.5 })).toBeCloseTo(0.0736713532815138, 12);
  expect(solution.integrate("u")).toBeCloseTo(0.0351442537387884, 11);
});

test("each direction gets the points that it needs", () => {
  const { points } = solve(manufactured("lap(U)", "sin(60*x)*(1 + y)"));
  expect(points.x).toBeGreaterThan(2 * points.y);
});

test("a scalar is found from an integral condition", () => {
  const conditions = [...grounded, "integral(integral(u(s, r), s, 0, 1), r, 0, 1) = 4/pi^2"];
  const { scalars } = solve({
    domain: square,
    scalars: { c: 1 },
    equation: "-lap(u) = c*sin(pi*x)*sin(pi*y)",
    conditions,
  });
  expect(scalars.c).toBeCloseTo(2 * Math.PI ** 2, 10);
});

test("a recirculating flow is solved with the difference preconditioner", () => {
  const operator = "-0.002*lap(U) + (y - 0.5)*diff(U, x) - (x - 0.5)*diff(U, y)";
  const { method, error } = solve(manufactured(operator, "sin(25*x*y) + x", { method: { points: 44 } }));
  expect(method).toContain("finite differences");
  expect(error).toBeLessThan(1e-9);
});

test.each([
  ["replace", 1.869e-7],
  ["append", 4.017e-4],
])("boundary: %s gives the error of an independent solve on 13 × 13 points", (boundary, wanted) => {
  const exact = "exp(x + y)*sin(pi*x)*sin(2*pi*y)";
  const solution = solve(
    manufactured("-lap(U) - 2*diff(U, x) - 2*diff(U, y)", exact, { method: { points: 13, boundary } }),
  );
  const errors = solution.evaluateGrid("u - g", { x: solution.nodes("x"), y: solution.nodes("y") });
  expect(solution.status).toBe("fixed");
  expect(Math.hypot(...errors) / wanted).toBeCloseTo(1, 2);
});

test("time can be a fourth direction of the grid", () => {
  const solver = { name: "space-time", summary: "All at once", accepts: () => true, solve: solveOnGrid };
  const registry = createRegistry().use(steady, { name: "space-time", solvers: [solver] });
  const keys = {
    domain: { ...square, z: [0, 1], t: [0, 1] },
    conditions: ["u = g on boundary", "u(t=0) = g"],
    method: { points: 7 },
  };
  const { points, error } = registry.solve(manufactured("diff(U, t) - lap(U)", "(x^3 + y*z^2)*(1 + t^2)", keys));
  expect(points).toEqual({ x: 7, y: 7, z: 7, t: 7 });
  expect(error).toBeLessThan(1e-12);
});
