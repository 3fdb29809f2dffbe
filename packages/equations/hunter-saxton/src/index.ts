import type { Family, Plugin } from "@barycol/registry";
import { evolution } from "@barycol/solver-evolution";
import { examples } from "./examples";
import { figures } from "./figures";
import { checkInflow } from "./inflow";

const equation = "u_xt + u*u_xx + u_x^2/2 = 0";

const family: Family = {
  name: "hunter-saxton",
  title: "Hunter–Saxton",
  summary: "Orientation waves in a liquid crystal: the slope u_x is carried along at the speed u.",
  defaults: {
    domain: { x: [0, 1], t: [0, 1] },
    parameters: { a: 2 },
    definitions: { u0: "a*x", g: 0, w: "2*a/(2 + a*t)" },
    equation,
    conditions: ["u(t=0) = u0", "u(x=0) = g", "u_x(x=0) = w"],
  },
  parameters: {
    a: { summary: "the initial slope at x = 0", range: [0.5, 4] },
    u0: { summary: "the initial values" },
    g: { summary: "the value at x = 0" },
    w: { summary: "the slope at x = 0, which enters there if g is positive" },
  },
  check(problem) {
    if (problem.source.equation === equation) checkInflow(problem);
    return [];
  },
  diagnostics: {
    /** It changes only by what flows through the ends. */
    energy: (solution, at) => solution.integrate("u_x^2", at),
    /** Along a path of speed u, 1/u_x grows at the rate 1/2, so a negative slope becomes infinite at this time. */
    breakingTime(solution, at) {
      const { value } = solution.extrema("u_x", at).min;
      return value < 0 ? at.t - 2 / value : Number.NaN;
    },
  },
  examples,
  figures,
  sources: [
    "Wu, Wang & Zhang (2018), Numerical solution of a class of nonlinear partial differential equations by using barycentric interpolation collocation method",
  ],
  errata: [
    "The equation is of first order in time, so it takes no initial velocity. That of Example 4 is also off by 2x.",
    "Example 4 has no boundary conditions. The flow enters at x = 0, so we give u and u_x there.",
    "The paper writes down no scheme for this equation, so its errors can be compared only in magnitude.",
  ],
};

export const hunterSaxton: Plugin = { name: "eq-hunter-saxton", requires: [evolution], families: [family] };
