import type { Family, Plugin } from "@barycol/registry";
import { evolution, refuseSign } from "@barycol/solver-evolution";
import { examples } from "./examples";
import { figures } from "./figures";
import { front, speed } from "./front";

const equation = "u_t - nu*u_xx + alpha*u + beta*u^2 + gamma*u^3 = f";

const family: Family = {
  name: "kpp",
  title: "Kolmogorov–Petrovskii–Piskunov",
  summary: "Diffusion with a cubic reaction, whose fronts invade an unstable state.",
  defaults: {
    domain: { x: [0, 1], t: [0, 1] },
    parameters: { nu: 1, alpha: -1, beta: 1, gamma: 1 },
    definitions: { f: 0, g: 0, u0: "sin(pi*x)" },
    equation,
    conditions: ["u(t=0) = u0", "u = g on boundary"],
  },
  parameters: {
    nu: { summary: "the diffusivity", range: [0.1, 2] },
    alpha: { summary: "the linear reaction, negative where u = 0 is unstable", range: [-5, 1] },
    beta: { summary: "the quadratic reaction", range: [-5, 5] },
    gamma: { summary: "the cubic reaction; if it is negative, large data blow up", range: [0, 5] },
    f: { summary: "the source" },
    g: { summary: "the values at the ends" },
    u0: { summary: "the initial values" },
  },
  check(problem) {
    if (problem.source.equation === equation && (problem.parameters.get("nu") ?? 1) < 0)
      refuseSign(problem, "nu", "diffusion runs backwards, so the shortest waves grow fastest");
    return [];
  },
  diagnostics: { front, speed },
  examples,
  figures,
  sources: ["Li & Cheng (2023), Barycentric rational interpolation method for solving KPP equation"],
  errata: [
    "The printed wave does not solve the equation. The tables fit it with its residual as a source, on [0, 1] rather than [-40, 80].",
    "The true wave has another offset and six times the speed.",
    "Its m and n count points, though the text calls them intervals.",
    "Its matrices give diffusion the wrong sign, and those of the partial and Newton iterations have one power of the iterate too many.",
    "Tables 6 to 13 append the conditions, with each initial corner twice, and do not say so.",
    "Tables 4 and 5 and part of Table 2 fit no reading of the method. The errors given for t = 15 are too small to serve as bounds.",
    "Example 2 gives no diffusivity. We take 1.",
  ],
};

export const kpp: Plugin = { name: "eq-kpp", requires: [evolution], families: [family] };
