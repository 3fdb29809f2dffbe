import type { Family, Plugin } from "@barycol/registry";
import { steady } from "@barycol/solver-steady";
import { examples } from "./examples";
import { figures } from "./figures";
import { optimalitySystem } from "./optimality-system";

const family: Family = {
  name: "optimal-control",
  title: "Optimal control",
  summary:
    "The control u that minimises ∫ (v - target)²/2 + weight u²/2 under a steady equation for the state v. The adjoint p is derived.",
  defaults: {
    domain: { x: [0, 1], y: [0, 1] },
    parameters: { weight: 0.5, alpha: 0.3, beta1: 1, beta2: 1, gamma0: 1 },
    definitions: { f: 0, target: 0 },
    equation: "-alpha*lap(v) + beta1*v_x + beta2*v_y + gamma0*v + v^3 = f + u",
    conditions: ["v = 0 on boundary"],
  },
  parameters: {
    weight: { summary: "the price of the control", range: [0.001, 1] },
    alpha: { summary: "the diffusivity", range: [0.05, 1] },
    beta1: { summary: "the velocity in x", range: [-5, 5] },
    beta2: { summary: "the velocity in y", range: [-5, 5] },
    gamma0: { summary: "the rate of decay", range: [0, 10] },
    f: { summary: "the source" },
    target: { summary: "the state that is wanted" },
  },
  derive: optimalitySystem,
  diagnostics: { cost: (solution) => solution.integrate("(v - target)^2/2 + weight*u^2/2") },
  examples,
  figures,
  sources: [
    "Huang & Weng (2023), A numerical method based on barycentric interpolation collocation for nonlinear convection-diffusion optimal control problems",
  ],
  errata: [
    "The adjoint equation has the wrong sign, so the printed system does not minimise the cost. Its made-up data hide this.",
    "The diffusivity and the weight of Example 2 are exchanged in the text: its tables come from 0.3 and 0.1.",
    "The maximum errors are relative, and the grid sizes count intervals.",
    "The iteration that it calls Newton's leaves out a second derivative, and converges only linearly.",
  ],
};

export const optimalControl: Plugin = { name: "eq-optimal-control", requires: [steady], families: [family] };
