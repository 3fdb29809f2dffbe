import { BarycolError } from "@barycol/errors";
import type { Family, Plugin } from "@barycol/registry";
import { memory } from "@barycol/solver-memory";
import { examples, KERNELS } from "./examples";
import { figures } from "./figures";

const family: Family = {
  name: "muscle",
  title: "Muscle activation",
  summary: "The steady force Y of a skeletal muscle as motor units of total tetanic force t are recruited.",
  defaults: {
    domain: { t: [0, 10] },
    unknowns: ["Y"],
    parameters: { c: 0.9, alpha: 1.14, Delta: 10 },
    equation: `Y = ${KERNELS["ex1-model"]}`,
  },
  parameters: {
    c: { summary: "the share of its tetanic force that a unit lacks when it is recruited", range: [0.1, 0.99] },
    alpha: { summary: "how fast a unit's force saturates", range: [0.2, 3] },
    Delta: { summary: "the offset of the activation", range: [1, 20] },
  },
  check({ parameters }) {
    for (const [name, above] of [
      ["c", 1],
      ["alpha", Number.POSITIVE_INFINITY],
      ["Delta", Number.POSITIVE_INFINITY],
    ] as const) {
      const value = parameters.get(name);
      if (value === undefined || (value > 0 && value < above)) continue;
      const range = above === 1 ? "between 0 and 1" : "above 0";
      throw new BarycolError(
        "INVALID_PROBLEM",
        `${name} is ${value}, for which the force need not rise from zero. Give a value ${range}.`,
        { place: { path: ["parameters", name] } },
      );
    }
    return [];
  },
  diagnostics: { force: (solution, at) => solution.evaluate("Y", { t: solution.problem.variables[0].to, ...at }) },
  examples,
  figures,
  sources: [
    "Torkaman, Heydari & Loghmani (2023), An operational matrix method for solving a class of nonlinear Volterra integral equations arising in steady activation of a skeletal muscle",
  ],
  errata: [
    "Its tables belong to another equation, in which Y(t) and Y(s) change places in the kernel. The two solutions are far apart.",
    "Its n counts intervals, and Table 1 needs extended precision for Delta = 5 and 10.",
    "On the stated model its single global system has false roots for Delta = 2 and 5. Marching avoids them.",
    "The example does not meet the Lipschitz condition of its convergence theorem.",
  ],
};

export const muscle: Plugin = { name: "eq-muscle", requires: [memory], families: [family] };
