import type { Problem } from "@barycol/problem";
import type { Example } from "@barycol/registry";

function example(id: string, title: string, keys: Problem): Example {
  return { name: `kpp/${id}`, title, problem: { title, family: "kpp", ...keys } };
}

export const forcedFront: Example = example("ex1", "A forced front", {
  domain: { x: [0, 1], t: [0, 1] },
  parameters: { alpha: -1, beta: 1, gamma: 1 },
  definitions: {
    b: "-(3 + sqrt(5))/16",
    r: "sqrt(8 + 12*b)",
    g: "-1/3 - r/3 + sqrt(-2*b)*tanh(sqrt(-b)*(x - r*t/6))",
    u0: "g",
    f: "diff(g, t) - nu*diff(g, x, 2) + alpha*g + beta*g^2 + gamma*g^3",
  },
  exact: { u: "g" },
});

export const examples: readonly Example[] = [
  forcedFront,
  example("ex1-wave", "A front invades an unstable state", {
    domain: { x: [-40, 80], t: [0, 10] },
    parameters: { nu: 1, alpha: -1, beta: 1, gamma: 1 },
    // The front joins 0 to the lower root of the reaction; the upper root sets its speed.
    definitions: {
      lower: "(-beta - sqrt(beta^2 - 4*alpha*gamma))/(2*gamma)",
      upper: "alpha/(gamma*lower)",
      c: "sqrt(nu*gamma/2)*(2*upper - lower)",
      g: "lower/(1 + exp(-lower*sqrt(gamma/(2*nu))*(x - c*t)))",
      u0: "g",
    },
    exact: { u: "g" },
  }),
  example("ex2", "A sine decays and loses its symmetry", {
    domain: { x: [0, 1], t: [0, 0.05] },
    parameters: { nu: 1 },
    definitions: { u0: "sin(2*pi*x)" },
  }),
];
