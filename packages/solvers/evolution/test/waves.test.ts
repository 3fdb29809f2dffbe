import { solve } from "barycol";
import { expect, test } from "vitest";
import { fallsSlowly } from "../src/space/mesh";

test("two solitons that pass through each other meet the tolerance, whichever steps take them", () => {
  const U = "12*(3 + 4*cosh(2*x - 8*t) + cosh(4*x - 64*t))/(3*cosh(x - 28*t) + cosh(3*x - 36*t))^2";
  const solution = solve({
    domain: { x: [-14, 16], t: [-0.3, 0.3] },
    periodic: ["x"],
    equation: "u_t + 6*u*u_x + u_xxx = 0",
    conditions: [`u(t=-0.3) = ${U}`],
    exact: { u: U },
    tolerance: 1e-8,
  });
  expect(solution.status).toBe("converged");
  expect(solution.error).toBeLessThan(1e-8);
});

test.each([true, false])("a pattern grows from a wave below the tolerance (periodic: %s)", (wraps) => {
  const pattern = {
    domain: { x: [0, wraps ? "2*pi" : "pi"] },
    periodic: wraps ? ["x"] : [],
    equations: ["u_t = w_xx", "w = (u - 1)^3 - 2*(u - 1) - u_xx + 1"],
    tolerance: 1e-4,
  };
  const solution = solve({
    ...pattern,
    domain: { ...pattern.domain, t: [0, 5000] },
    conditions: ["u(t=0) = 1 + 1e-8*cos(x)", ...(wraps ? [] : ["u_x = 0 on boundary", "w_x = 0 on boundary"])],
  });
  const steady = solve({
    domain: { x: [0, "pi/2"] },
    equation: "v'' = v^3 - 2*v",
    conditions: ["v'(0) = 0", "v(pi/2) = 0"],
    guess: { v: "cos(x)" },
  });
  expect(solution.evaluate("u - 1", { x: 0, t: 5000 })).toBeCloseTo(steady.evaluate("v", { x: 0 }), 3);
});

test("a geometric series is worth more terms before it is small, and a power is not", () => {
  const isSlow = (term: (k: number) => number): boolean =>
    fallsSlowly(
      Float64Array.from({ length: 64 }, (_, k) => term(k + 1)),
      term(57),
    );
  expect(isSlow((k) => Math.exp(-k / 6))).toBe(false);
  for (const power of [1, 3, 5, 7]) expect(isSlow((k) => k ** -power)).toBe(true);
});

test.each([
  ["a rotation", "u_t - y*u_x + x*u_y = 0", "sin(x*cos(t) + y*sin(t) + 1)", "u = U on boundary"],
  [
    "a flow that turns back",
    "u_t + cos(3*t)*u_x + u_y = 0",
    "sin(2*(x - sin(3*t)/3) + y - t)",
    "u(x=-1) = U; u(x=1) = U; u(y=-1) = U",
  ],
])("%s enters a square wherever it points inwards, at corners too", (_, equation, U, walls) => {
  const solution = solve({
    domain: { x: [-1, 1], y: [-1, 1], t: [0, 1] },
    definitions: { U },
    equation,
    conditions: ["u(t=0) = U", ...walls.split("; ")],
    exact: { u: "U" },
  });
  expect(solution.status).toBe("converged");
  expect(solution.error).toBeLessThan(1e-10);
  expect(Math.max(...Object.values(solution.points))).toBeLessThan(33);
});

test("adaptive ETDRK4 follows a source that does not depend on the solution", () => {
  const solution = solve({
    domain: { x: [0, "2*pi"], t: [0, 1] },
    periodic: ["x"],
    definitions: { U: "sin(x)*(t^1.35 + sin(20*t))" },
    equation: "u_t + u_xxx = diff(U, t) + diff(U, x, 3)",
    conditions: ["u(t=0) = 0"],
    exact: { u: "U" },
    method: { time: "etdrk4" },
    tolerance: 1e-7,
  });
  expect(solution.status).toBe("converged");
  expect(solution.error).toBeLessThan(1e-7);
});
