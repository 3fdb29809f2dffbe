import { loadSolution, type Problem, registry, solve } from "barycol";
import { expect, test } from "vitest";

// biome-ignore format: one outline to a line
const ELL = { polygon: [[-1, -1], [0, -1], [0, 0], [1, 0], [1, 1], [-1, 1]] };

const made = (U: string, keys: Problem = {}): Problem => ({
  region: ELL,
  definitions: { U },
  equation: "lap(u) = lap(U)",
  conditions: ["u = U on boundary"],
  exact: { u: "U" },
  ...keys,
});

test("a smooth solution on a polygon is saved, differentiated, integrated and maximised", () => {
  const solved = solve(made("exp(x)*cos(y)", { tolerance: 1e-3 }));
  expect(solved.status).toBe("converged");
  expect(solved.error).toBeLessThan(1e-8);
  const solution = loadSolution(JSON.parse(JSON.stringify(solved)));
  expect(solution.evaluate("u_xy", { x: -0.5, y: 0.5 })).toBeCloseTo(-Math.exp(-0.5) * Math.sin(0.5), 6);
  expect(solution.integrate("u")).toBeCloseTo(Math.sin(1) * (1 + Math.E - 2 / Math.E), 8);
  expect(solution.extrema("u").max.value).toBeCloseTo(Math.E, 7);
  expect(() => solution.evaluate("u", { x: 0.5, y: -0.5 })).toThrow(/outside the region/);
});

test("the estimate covers the error at a re-entrant corner, which the warning names", () => {
  const solution = solve(made("(x^2 + y^2)^(1/3)*sin(2/3*atan2(-x - y, y - x) + pi/2)", { equation: "lap(u) = 0" }));
  expect(solution.status).toBe("inaccurate");
  expect(solution.error).toBeLessThan(Math.min(0.05, solution.errorEstimate ?? 0));
  expect(solution.warnings[0].message).toMatch(/re-entrant corner such as \(0, 0\)/);
});

test("radial basis functions on a rectangle take a condition of its own on one side", () => {
  const solution = solve(
    made("exp(x)*sin(y + 1)", {
      region: undefined,
      domain: { x: [0, 2], y: [0, 1] },
      conditions: ["u = U on boundary", "u_x(x=2) = U"],
      method: { basis: "rbf" },
      tolerance: 1e-4,
    }),
  );
  expect(solution.method).toMatch(/radial basis/);
  expect(solution.error).toBeLessThan(1e-8);
});

test("a shift that is too large brings a warning", () => {
  const { warnings } = solve(made("x*y", { method: { kernel: "multiquadric", shift: 4, points: 13 } }));
  expect(warnings.map(({ code }) => code)).toContain("ILL_CONDITIONED");
});

test("heat in an insulated star stays bounded, although the first nodes have a mode that grows", () => {
  const polygon = Array.from({ length: 10 }, (_, j) =>
    [Math.cos, Math.sin].map((along) => (j % 2 ? 0.45 : 1) * along((Math.PI * j) / 5)),
  );
  const conditions = ["u_n = 0 on boundary", "u(t=0) = cos(x + y)"];
  const solution = solve({
    region: { polygon },
    domain: { t: [0, 0.5] },
    equation: "u_t = lap(u)",
    conditions,
    times: [0.5],
    tolerance: 1e-2,
  });
  expect(solution.evaluate("u", { x: 0, y: 0, t: 0.5 })).toBeCloseTo(0.88, 1);
});

test("the lowest frequencies of the L-shaped membrane lie within their estimate", () => {
  const membrane = solve({
    region: ELL,
    equation: "-lap(u) = L*u",
    conditions: ["u = 0 on boundary"],
    eigenvalue: { name: "L", count: 2 },
  });
  expect(membrane.errorEstimate).toBeLessThan(0.1);
  for (const [k, value] of [9.6397238440219, 15.197251926454].entries())
    expect(Math.abs(membrane.eigenvalues[k].re / value - 1)).toBeLessThan(membrane.errorEstimate ?? 0);
});

test.each(["ex1", "ex2", "ex3", "ex4"])("the example rbf-allen-cahn/%s meets its bound by default", (id) => {
  expect(solve(registry.example(`rbf-allen-cahn/${id}`).problem).error).toBeLessThan(id === "ex4" ? 1e-7 : 1e-10);
});
