import type { Family, Plugin } from "@barycol/registry";
import { memory } from "@barycol/solver-memory";
import { examples } from "./examples";
import { figures } from "./figures";

const family: Family = {
  name: "fractional-allen-cahn",
  title: "Time-fractional Allen–Cahn",
  summary: "Phase separation with memory: interfaces move ever more slowly as the order falls.",
  defaults: {
    domain: { x: [0, 1], y: [0, 1], t: [0, 1] },
    parameters: { alpha: 0.5, eps: 0.1 },
    definitions: { G: 0, g: 0, u0: "0.5*sin(pi*x)*sin(pi*y)" },
    equation: "caputo(u, t, alpha) = eps^2*lap(u) + u - u^3 + G",
    conditions: ["u = g on boundary", "u(t=0) = u0"],
  },
  parameters: {
    alpha: { summary: "the order of the Caputo derivative", range: [0.1, 1] },
    eps: { summary: "the width of an interface", range: [0.05, 0.5] },
    G: { summary: "the source" },
    g: { summary: "the values on the boundary" },
    u0: { summary: "the initial values" },
  },
  diagnostics: {
    energy(solution, at) {
      const gradient = solution.problem.variables.slice(0, -1).map(({ name }) => `u_${name}^2`);
      return solution.integrate(`eps^2*(${gradient.join(" + ") || 0})/2 + (u^2 - 1)^2/4`, at);
    },
  },
  examples,
  figures,
  sources: [
    "Huang & Weng (2024), An efficient technique based on barycentric interpolation collocation method for the time fractional Allen-Cahn equation",
  ],
  errata: [
    "Its grid of 12 has 13 points a side, and one sign in the fast scheme, equation (49), is wrong.",
    "Problem 4 as printed has no interface: the signs of z1 and z3 must be turned.",
    "Problems 2 to 4 give no boundary data. We take those that their initial data meet.",
    "Its energy law rests on a chain rule that Caputo derivatives lack. Only E(t) ≤ E(0) is sure; steady decay is observed.",
    "The late coarsening in Problem 5 is set off by rounding. The true solution keeps its four cells.",
  ],
};

export const fractionalAllenCahn: Plugin = { name: "eq-fractional-allen-cahn", requires: [memory], families: [family] };
