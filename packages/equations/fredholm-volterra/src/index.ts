import type { Family, Plugin } from "@barycol/registry";
import { memory } from "@barycol/solver-memory";
import { examples } from "./examples";
import { figures } from "./figures";

const family: Family = {
  name: "fredholm-volterra",
  title: "Fractional Fredholm–Volterra",
  summary: "A Caputo derivative beside integrals over the past and over a fixed interval.",
  defaults: {
    domain: { t: [0, 1] },
    unknowns: ["y"],
    parameters: { alpha: 0.75, y0: 0, a: 0, b: 1 },
    definitions: { p: 0, Kv: 0, Kf: 0, g: 1 },
    equation: "caputo(y, t, alpha) + p*y + integral(Kv*y(s), s, 0, t) + integral(Kf*y(s), s, a, b) = g",
    conditions: ["y(t=0) = y0"],
  },
  parameters: {
    alpha: { summary: "the order of the Caputo derivative", range: [0.1, 1] },
    y0: { summary: "the initial value" },
    a: { summary: "the lower limit of the Fredholm integral" },
    b: { summary: "its upper limit" },
    p: { summary: "the coefficient of y" },
    Kv: { summary: "the Volterra kernel, in t and s" },
    Kf: { summary: "the Fredholm kernel, in t and s" },
    g: { summary: "the source" },
  },
  examples,
  figures,
  sources: [
    "Li, Zhao & Su (2023), Barycentric interpolation collocation method for solving fractional linear Fredholm-Volterra integro-differential equation",
  ],
  errata: [
    "Its n counts intervals, and its general equation lacks the term p y that every example has.",
    "Example 2 starts from 0, not 1. The source of Example 3 ends in + t² + t. Example 4 has - y in place of + y.",
    "Table 3 measures nothing but the error of six Legendre points on the weight (t - s)^0.25.",
    "The solutions of Examples 1 to 3 are polynomials, so their other errors are all rounding.",
    "A Gauss rule weighted by the kernel need not exist where the kernel changes sign, as in Example 2.",
  ],
};

export const fredholmVolterra: Plugin = { name: "eq-fredholm-volterra", requires: [memory], families: [family] };
