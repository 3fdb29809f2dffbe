import type { Problem } from "@barycol/problem";
import type { Example } from "@barycol/registry";
import { example } from "./examples";

/** An example whose source, initial values and boundary values all follow from its exact solution. */
function forced(id: string, title: string, g: string, keys: Problem = {}): Example {
  return example(`rbf-allen-cahn/${id}`, title, {
    domain: { x: [-1, 1], y: [-1, 1], t: [0, 0.1] },
    ...keys,
    parameters: { eps: 100 },
    definitions: { g, u0: "g", f: "diff(g, t) - lap(g) + (g^3 - g)/eps^2" },
    exact: { u: "g" },
  });
}

/** The examples of Keshavarzi & Ghoreishi (2020). */
export const rbfExamples: readonly Example[] = [
  forced("ex1", "A bump that rises", "tanh((x^2 - 1)*(y^2 - 1)*t)"),
  forced("ex2", "A trough with moving sides", "exp(-pi*x^2)*sin((y^2 - 1)*t)"),
  forced("ex3", "A wave that swells", "sin(pi*y)*cos(pi*x/2)*(1 + t)"),
  {
    ...forced("ex4", "Decay in a polygon", "(x^2 - 1)*(y^2 - 1)*exp(-pi^2*t)", {
      domain: { t: [0, 0.1] },
      // biome-ignore format: one outline to a line
      region: { polygon: [[-1, -1], [-1, 0], [-0.286, 0], [0.5, 1], [1, 1], [1, -1]] },
    }),
    // Steps on scattered nodes are held to 1e-7, whatever the tolerance.
    accuracy: 1e-7,
  },
];
