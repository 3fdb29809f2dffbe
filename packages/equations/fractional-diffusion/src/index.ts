import { checkProblem, type Problem } from "@barycol/problem";
import type { Family, Plugin } from "@barycol/registry";
import { memory } from "@barycol/solver-memory";
import { examples } from "./examples";
import { figures } from "./figures";

const EQUATION = "caputo(u, t, alpha) = P*lap(u) - Q*u_x + f";
const CONDITIONS = ["u = g on boundary", "u(t=0) = u0"];

/** Adds the flow along y on a rectangle, and the initial velocity above order 1, unless the user has their own keys. */
function derive(problem: Problem): Problem {
  const { domain, parameters, equation, conditions } = problem;
  const alpha = checkProblem({ domain: { t: [0, 1] }, parameters, equation: "u = 0" }).parameters.get("alpha") ?? 0;
  return {
    ...problem,
    ...(equation === EQUATION && domain?.y ? { equation: EQUATION.replace("u_x", "(u_x + u_y)") } : {}),
    ...(alpha > 1 && conditions?.join() === CONDITIONS.join() ? { conditions: [...CONDITIONS, "u_t(t=0) = u1"] } : {}),
  };
}

const family: Family = {
  name: "fractional-diffusion",
  title: "Time-fractional advection–diffusion",
  summary:
    "Subdiffusion for orders below 1 and diffusion waves for orders between 1 and 2, on an interval or a rectangle.",
  defaults: {
    domain: { x: [0, 1], t: [0, 1] },
    parameters: { alpha: 0.5 },
    definitions: { P: 1, Q: 0, f: 0, g: 0, u0: "sin(pi*x)", u1: 0 },
    equation: EQUATION,
    conditions: CONDITIONS,
  },
  parameters: {
    alpha: { summary: "the order of the Caputo derivative", range: [0.1, 1.9] },
    P: { summary: "the diffusivity" },
    Q: { summary: "the speed of the flow along each axis" },
    f: { summary: "the source" },
    g: { summary: "the values on the boundary" },
    u0: { summary: "the initial values" },
    u1: { summary: "the initial velocity, for orders above 1" },
  },
  derive,
  examples,
  figures,
  sources: [
    "Chen & Zhang (2024), A high accuracy numerical method based on interpolation technique for time-fractional advection-diffusion equations",
    "Li & Cheng (2023), Barycentric rational interpolation method for solving time-dependent fractional convection-diffusion equation",
  ],
  errata: [
    "Chen & Zhang count points, but intervals in Table 4. The errors of their Table 1 are up to three times those of their method.",
    "Their Example 4 hides its time error at the nodes behind a large diffusivity: between them it reaches 0.5.",
    "In Example 1 of Li & Cheng, the cosine in the source lacks a factor π, and the second initial condition is on the time derivative.",
    "Their figures for it need 8 Gauss–Jacobi points and the velocity condition in the rows of the last time level, which they do not say.",
    "Their Tables 1 and 2 refine the grid from row to row, and several tables exchange or shift the blends of space and time.",
    "Their Example 2 is reproduced only where the error in space rules.",
  ],
};

export const fractionalDiffusion: Plugin = { name: "eq-fractional-diffusion", requires: [memory], families: [family] };
