import type { Family, Plugin } from "@barycol/registry";
import { steady } from "@barycol/solver-steady";
import { examples } from "./examples";
import { figures } from "./figures";

const family: Family = {
  name: "helmholtz",
  title: "Helmholtz",
  summary: "Standing waves, with a large, variable or imaginary wave number.",
  defaults: {
    domain: { x: [0, 1], y: [0, 1] },
    parameters: { k: 5 },
    definitions: { k2: "k^2", f: 0, g: 0 },
    equation: "lap(u) + k2*u = f",
    conditions: ["u = g on boundary"],
  },
  parameters: {
    k: { summary: "the wave number", range: [1, 50] },
    k2: { summary: "the squared wave number, if it varies or is negative" },
    f: { summary: "the source" },
    g: { summary: "the values on the boundary" },
  },
  examples,
  figures,
  sources: [
    "Yang, Ma & Ge (2021), A meshless collocation method with barycentric Lagrange interpolation for solving the Helmholtz equation",
  ],
  errata: [
    "Its node counts count intervals: each grid has one point more a side.",
    "Example 2 with k = 10 is resonant, since 100 = 6² + 8². Its solution is not unique, which only coarse grids hide.",
    "The figures for first-kind nodes come from imposing the exact solution at nodes inside the square.",
    "Example 5 has no method for its curved boundary. Its figures fit a solve on an enclosing square with exact data.",
    "Errors that grow with the grid, up to 1e-7, are rounding from unscaled boundary rows.",
    "One relative error in Table 8 and one in Table 10 are printed ten times too small.",
  ],
};

export const helmholtz: Plugin = { name: "eq-helmholtz", requires: [steady], families: [family] };
