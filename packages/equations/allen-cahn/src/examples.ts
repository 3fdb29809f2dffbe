import type { Problem } from "@barycol/problem";
import type { Example } from "@barycol/registry";

export function example(name: string, title: string, keys: Problem): Example {
  return { name, title, problem: { title, family: "allen-cahn", ...keys } };
}

/** The examples of Deng & Weng (2021). Those without an exact solution end once their picture has formed. */
export const examples: readonly Example[] = [
  example("allen-cahn/ex1-1d", "A travelling front", {
    domain: { x: [-1, 1], t: [0, 1] },
    parameters: { eps: 0.3 },
    definitions: { speed: "3/(sqrt(2)*eps)", g: "(1 - tanh((x - speed*t)/(2*sqrt(2)*eps)))/2", u0: "g" },
    exact: { u: "g" },
  }),
  example("allen-cahn/ex1-2d", "A forced standing wave", {
    domain: { x: [-1, 1], y: [-1, 1], t: [0, 1] },
    parameters: { eps: 0.3 },
    definitions: {
      u0: "sin(pi*x)*sin(pi*y)",
      f: "u0*(2*pi^2*cos(t) - sin(t) + cos(t)*((u0*cos(t))^2 - 1)/eps^2)",
    },
    exact: { u: "u0*cos(t)" },
  }),
  example("allen-cahn/ex2", "A dumbbell pinches and vanishes", {
    domain: { x: [-2, 2], y: [-2, 2], t: [0, 0.3] },
    parameters: { eps: 0.1 },
    definitions: {
      above: "sqrt(x^2 + (y - 2)^2) - 2 + 1.5*eps",
      below: "sqrt(x^2 + (y + 2)^2) - 2 + 1.5*eps",
      u0: "-tanh(max(-above, sqrt(x^2 + y^2) - 1.5, -below)/(sqrt(2)*eps))",
      g: -1,
    },
    // The initial values have kinks, so no grid would meet a tolerance at the start.
    method: { points: 97, time: "etdrk4", steps: 300 },
  }),
  example("allen-cahn/ex3", "Layers form and linger", {
    domain: { x: [-1, 1], y: [-1, 1], t: [0, 0.1] },
    parameters: { eps: 0.07 },
    definitions: { u0: "(x^2 - 1)*(y^2 - 1)*(sin(pi*x) + sin(pi*y))" },
    method: { points: 65, time: "etdrk4", steps: 200 },
  }),
  example("allen-cahn/ex4", "Phases separate out of noise", {
    domain: { x: [-1, 1], y: [-1, 1], t: [0, 1] },
    parameters: { eps: 0.1 },
    definitions: { u0: "0.05*noise(1)" },
    method: { points: 49, time: "etdrk4", steps: 500 },
  }),
];
