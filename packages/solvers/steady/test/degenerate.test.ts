import { expect, test } from "vitest";
import { grounded, manufactured, solve, square } from "./box-problems";

const determinant = "diff(U, x, 2)*diff(U, y, 2) - diff(diff(U, x), y)^2";

test.each([
  ["Monge–Ampère's equation with convex data", determinant, "exp((x^2 + y^2)/2)"],
  ["the same with large concave data", determinant, "-1e5*exp((x^2 + y^2)/2)"],
  ["an equation whose Jacobian vanishes at every harmonic function", "lap(U)^3", "exp(x + y)"],
])("%s is solved without a guess", (_, operator, g) => {
  const { status, error } = solve(manufactured(operator, g));
  expect(status).toBe("converged");
  expect(error).toBeLessThan(1e-10);
});

test("where the data favour neither branch, Monge–Ampère's solution is the convex one", () => {
  const problem = { region: { radius: 1 }, equation: "u_xx*u_yy - u_xy^2 = 1", conditions: grounded };
  expect(solve({ ...problem, exact: { u: "(x^2 + y^2 - 1)/2" } }).error).toBeLessThan(1e-10);
});

test("a fully nonlinear equation without a solution is refused", () => {
  const problem = { domain: square, equation: "u_xx^2 + u_yy^2 = -1", conditions: grounded, method: { points: 9 } };
  expect(() => solve(problem)).toThrow(/added diffusion that fades.*found no solution/);
});

const pellet = { domain: { x: [0, 1] }, conditions: ["u = 1 on boundary"], tolerance: 1e-5 };

test("a dead core is found, but a root of negative values is no solution", () => {
  const exact = { u: "max(0, 1 - x/sqrt(0.12))^4 + max(0, 1 - (1 - x)/sqrt(0.12))^4" };
  const { status, error } = solve({ ...pellet, equation: "u'' = 100*sqrt(u)", exact });
  expect(status).toBe("converged");
  expect(error).toBeLessThan(1e-5);
  expect(() => solve({ ...pellet, equation: "u'' = sqrt(u) + 100" })).toThrow(/No solution was found/);
});

test("a resonance on a polygon is singular", () => {
  const region = {
    polygon: [
      [0, 0],
      [1, 0],
      [0, 1],
    ],
  };
  const problem = { region, equation: "lap(u) + 5*pi^2*u = 1", conditions: grounded };
  expect(() => solve(problem)).toThrow(expect.objectContaining({ code: "SINGULAR" }));
});
