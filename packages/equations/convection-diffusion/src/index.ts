import type { Family, Plugin } from "@barycol/registry";
import { steady } from "@barycol/solver-steady";
import { examples } from "./examples";
import { figures } from "./figures";

const family: Family = {
  name: "convection-diffusion",
  title: "Convection and diffusion",
  summary: "A steady concentration that a flow carries and diffusion spreads.",
  defaults: {
    domain: { x: [0, 1], y: [0, 1] },
    parameters: { a: 1, b: 1, cx: 1, cy: 1 },
    definitions: { f: 0, g: 0 },
    equation: "-a*u_xx - b*u_yy + cx*u_x + cy*u_y = f",
    conditions: ["u = g on boundary"],
  },
  parameters: {
    a: { summary: "the diffusivity in x", range: [0.001, 2] },
    b: { summary: "the diffusivity in y", range: [0.001, 2] },
    cx: { summary: "the velocity in x", range: [-20, 20] },
    cy: { summary: "the velocity in y", range: [-20, 20] },
    f: { summary: "the source" },
    g: { summary: "the values on the boundary" },
  },
  examples,
  figures,
  sources: [
    "Li & Song (2025), Barycentric interpolation collocation method for the two-dimensional steady convection-diffusion equation",
  ],
  errata: [
    "The printed source has the wrong sign, and the printed first-derivative matrix lacks its factor 1/(xᵢ - xⱼ).",
    "The unnamed norm is the unweighted 2-norm over all nodes, and the unnamed rational degree of Table 3 is 17.",
    "On 19 points, degree 17 gives the polynomial weights, so the two bases of Table 1 are one method.",
    "Apart from the rows with appended conditions, its errors are rounding from unscaled boundary rows.",
  ],
};

export const convectionDiffusion: Plugin = { name: "eq-convection-diffusion", requires: [steady], families: [family] };
