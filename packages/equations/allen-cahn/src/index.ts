import { BarycolError } from "@barycol/errors";
import type { Family, Plugin } from "@barycol/registry";
import { evolution } from "@barycol/solver-evolution";
import { examples } from "./examples";
import { figures } from "./figures";
import { rbfExamples } from "./rbf-examples";
import { rbfErrata, rbfFigures } from "./rbf-figures";

const family: Family = {
  name: "allen-cahn",
  title: "Allen–Cahn",
  summary: "Two phases separate, and the interface between them moves by its curvature.",
  defaults: {
    domain: { x: [-1, 1], y: [-1, 1], t: [0, 0.1] },
    parameters: { eps: 0.3 },
    definitions: { f: 0, g: 0, u0: "sin(pi*x)*sin(pi*y)" },
    equation: "u_t = lap(u) - (u^3 - u)/eps^2 + f",
    conditions: ["u(t=0) = u0", "u = g on boundary"],
  },
  parameters: {
    eps: { summary: "the width of an interface", range: [0.05, 0.5] },
    f: { summary: "the source" },
    g: { summary: "the values on the boundary" },
    u0: { summary: "the initial values" },
  },
  check({ parameters }) {
    if ((parameters.get("eps") ?? 1) > 0) return [];
    throw new BarycolError("INVALID_PROBLEM", "eps is the width of an interface. Make it positive.", {
      place: { path: ["parameters", "eps"] },
    });
  },
  diagnostics: {
    /** It never rises if there is no source and the boundary values are steady. */
    energy(solution, at) {
      const squares = solution.problem.variables.slice(0, -1).map(({ name }) => `u_${name}^2/2`);
      return solution.integrate([...squares, "(u^2 - 1)^2/(4*eps^2)"].join(" + "), at);
    },
    /** The size of the phase u = 1. */
    volume: (solution, at) => solution.integrate("(1 + u)/2", at),
  },
  examples: [...examples, ...rbfExamples],
  figures: () => [...figures(), ...rbfFigures()],
  sources: [
    "Deng & Weng (2021), Barycentric interpolation collocation method based on Crank-Nicolson scheme for the Allen-Cahn equation",
    "Keshavarzi & Ghoreishi (2020), Numerical solution of the Allen-Cahn equation by using 'shifted' surface spline radial basis functions",
  ],
  errata: [
    "Deng & Weng count intervals, not points, and their rows of central differences have twice the intervals that they state.",
    "Their Table 1 takes the error over all time levels, Tables 2 and 3 at t = 1 only.",
    "Their scheme is printed without the source. The tables average it over the two levels.",
    "Their rational degree is not given. Two thirds of the points, rounded down, fits every row.",
    "Their Example 2 prints the width sqrt(2)*eps as sqrt(2*eps), and Examples 2 to 4 lack boundary values, which we infer.",
    "Rounding decides their Example 3 after t = 0.1, since its symmetric pattern is unstable.",
    "The random start of their Example 4 must be centred on zero. As printed it falls straight into one phase.",
    "Keshavarzi & Ghoreishi give neither their shift nor their nodes, so their tables can be beaten but not matched.",
    "With their eps = 100 the reaction is all but absent, so their examples are in effect heat equations.",
    "The first vertex of their polygon is (-1, -1), not (-1, 1), and the solution is not zero on all its edges.",
    ...rbfErrata,
  ],
};

export const allenCahn: Plugin = { name: "eq-allen-cahn", requires: [evolution], families: [family] };
