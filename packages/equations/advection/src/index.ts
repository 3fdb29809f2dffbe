import type { Family, Plugin } from "@barycol/registry";
import { evolution } from "@barycol/solver-evolution";
import { examples } from "./examples";
import { figures } from "./figures";

const family: Family = {
  name: "advection",
  title: "Advection",
  summary: "A profile is carried by a flow, and takes data only where the flow enters.",
  defaults: {
    domain: { x: [-1, 1], t: [0, 1] },
    parameters: { c: 1 },
    definitions: { S: "c", f: 0, u0: "sin(pi*x)", g: "sin(pi*(x + c*t))" },
    equation: "u_t = S*u_x + f",
    conditions: ["u(t=0) = u0", "u(x=1) = g"],
  },
  parameters: {
    c: { summary: "the strength of the flow", range: [0.2, 3] },
    S: { summary: "the speed towards smaller x, which may vary" },
    f: { summary: "the source" },
    g: { summary: "the values where the flow enters" },
    u0: { summary: "the initial values" },
  },
  diagnostics: {
    mass: (solution, at) => solution.integrate("u", at),
    norm: (solution, at) => Math.sqrt(solution.integrate("u^2", at)),
  },
  examples,
  figures,
  sources: [
    "Darvishi (undated), Preconditioning and domain decomposition schemes to solve PDEs",
    "Baltensperger & Trummer (2003), Spectral differencing with a twist",
  ],
  errata: [
    "Both papers show these examples in pictures only, so the figures here come from an independent implementation.",
    "Darvishi's N and P are degrees: each grid and each piece has one point more.",
    "His slope condition names the same piece on both sides. A first-order equation needs no such condition, and upwinding is more stable.",
    "His shifted derivative changes nothing above rounding in these examples.",
    "By t = 10 his outflow solution has shrunk to 1.4e-4, so its absolute errors flatter the method by four digits.",
  ],
};

export const advection: Plugin = { name: "eq-advection", requires: [evolution], families: [family] };
