import { type Problem, solve } from "barycol";
import { expect, test } from "vitest";

const { sin, exp, sinh, E } = Math;

interface Case extends Pick<Problem, "equation" | "conditions"> {
  readonly solution: (x: number) => number;
}

/** The boundary-value examples of El-Kady & El-Sawy (2012), corrected, and of Baltensperger & Trummer (2003). */
const cases: Record<string, Case> = {
  "monic-chebyshev/ex1": {
    equation: "u_xx - 4*u_x + 4*u = exp(x) - 4*e/(1 + e^2)",
    conditions: ["u(-1) = 0", "u(1) = 0"],
    solution: (x) => exp(x) - (sinh(1) / sinh(2)) * exp(2 * x) - E / (1 + E * E),
  },
  "monic-chebyshev/ex2": {
    equation: "u_xx + x*exp(-x)*u = exp(x) + x",
    conditions: ["u_x(-1) + u(-1) = 2/e", "u_x(1) - u(1) = 0"],
    solution: exp,
  },
  "monic-chebyshev/ex3": {
    equation: "64*u_xxx - 4*(x + 1)*u = (x^3 - x^2 - 25*x - 47)*exp((x + 1)/2)",
    conditions: ["u(-1) = 0", "u_x(-1) = 1/2", "u_x(1) = -e/2"],
    solution: (x) => ((1 - x * x) * exp((x + 1) / 2)) / 4,
  },
  "differencing-twist/layer": {
    equation: "0.01*u_xx - u_x = 1/2",
    conditions: ["u(-1) = 0", "u(1) = 0"],
    solution: (x) => -(x + 1) / 2 + (exp((x - 1) / 0.01) - exp(-200)) / (1 - exp(-200)),
  },
  "differencing-twist/fourth-order": {
    equation: "u_xxxx = (10*x^6 - 1830*x^4 + 5790*x^2 - 1090)*sin(x) + (-240*x^5 + 5280*x^3 - 3120*x)*cos(x)",
    conditions: ["u(-1) = -5", "u(1) = 5", "u_xx(-1) = 0", "u_xx(1) = 0"],
    solution: (x) => 10 * sin(x) * (x * x - 1) ** 3 + 5 * x,
  },
};

test.each(Object.entries(cases))("%s is solved to 1e-12 everywhere", (_, { solution, ...problem }) => {
  const result = solve({ ...problem, domain: { x: [-1, 1] }, tolerance: 1e-12 });
  const points = Array.from({ length: 401 }, (_, j) => Math.cos((Math.PI * j) / 400));
  expect(result.status).toBe("converged");
  expect(Math.max(...points.map((x) => Math.abs(result.evaluate("u", { x }) - solution(x))))).toBeLessThan(1e-12);
});
