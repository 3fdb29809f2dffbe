import type { Family, Plugin } from "@barycol/registry";
import { evolution, refuseSign } from "@barycol/solver-evolution";
import { energyDensity } from "./energy";
import { examples } from "./examples";
import { figures } from "./figures";

const equation = "u_tt + gamma*lap(u) + g = f";

const family: Family = {
  name: "klein-gordon",
  title: "Klein–Gordon",
  summary: "Waves under any restoring force g(u), sine-Gordon's among them.",
  defaults: {
    domain: { x: [-1, 1], t: [0, 5] },
    parameters: { gamma: -1 },
    definitions: { g: "u + u^3", f: 0, b: 0, u0: "sin(pi*x)", v0: 0 },
    equation,
    conditions: ["u(t=0) = u0", "u_t(t=0) = v0", "u = b on boundary"],
  },
  parameters: {
    gamma: { summary: "minus the squared speed of short waves", range: [-4, -0.25] },
    g: { summary: "the restoring force, a formula in u" },
    f: { summary: "the source" },
    b: { summary: "the values on the boundary" },
    u0: { summary: "the initial values" },
    v0: { summary: "the initial velocity" },
  },
  check(problem) {
    if (problem.source.equation === equation && (problem.parameters.get("gamma") ?? -1) > 0)
      refuseSign(problem, "gamma", "the equation is elliptic, so ripples in the initial data grow without bound");
    return [];
  },
  diagnostics: {
    energy(solution, at) {
      const density = energyDensity(solution.problem);
      return density === undefined ? Number.NaN : solution.integrate(density, at);
    },
  },
  examples,
  figures,
  sources: [
    "Wu, Wang & Zhang (2018), Numerical solution of a class of nonlinear partial differential equations by using barycentric interpolation collocation method",
  ],
  errata: [
    "It allows either sign of gamma, but only a negative one gives a well-posed problem.",
    "Its matrix equation multiplies the lagged force by the unknowns. That term belongs on the right side.",
    "It never names its nodes. Table 3 shows Chebyshev extrema, and one point more than M.",
    "Its L2 errors are plain 2-norms, without the factor dx of their definition.",
    "Tables 1 and 2 show rounding error alone, except at t = 10.",
  ],
};

export const kleinGordon: Plugin = { name: "eq-klein-gordon", requires: [evolution], families: [family] };
