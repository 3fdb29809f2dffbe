import type { Problem } from "@barycol/problem";
import type { Example } from "@barycol/registry";

function example(id: string, title: string, keys: Problem): Example {
  return { name: `fractional-allen-cahn/${id}`, title, problem: { title, family: "fractional-allen-cahn", ...keys } };
}

/** The paper's scheme on a square, for runs with moving interfaces. */
function fastL1(half: number, end: number, points: number, steps: number, stabilizer: number): Problem {
  return {
    domain: { x: [-half, half], y: [-half, half], t: [0, end] },
    method: { time: "fast-l1", points, pieces: { x: 1, y: 1 }, steps, stabilizer },
  };
}

export const examples: readonly Example[] = [
  example("ex1", "A manufactured solution", {
    parameters: { alpha: 0.5, eps: 0.1 },
    definitions: {
      shape: "sin(pi*x)*sin(pi*y)",
      u0: 0,
      G: "(120/gamma(6 - alpha)*t^(5 - alpha) + (2*eps^2*pi^2 - 1)*t^5)*shape + (t^5*shape)^3",
    },
    exact: { u: "t^5*shape" },
  }),
  example("ex2", "The decay of the energy", {
    domain: { x: [0, 1], y: [0, 1], t: [0, 3] },
    parameters: { alpha: 0.5, eps: 0.3 },
    definitions: { u0: "eps^2*cos(pi*x)*cos(pi*y)" },
    conditions: ["u_n = 0 on boundary", "u(t=0) = u0"],
  }),
  example("ex3", "Crossed dumbbells shrink to a spot", {
    ...fastL1(1, 15, 31, 15_000, 2),
    parameters: { alpha: 0.7, eps: 0.08 },
    definitions: {
      across: "(y - 0.4)^2 + if(abs(x) > 0.3, (abs(x) - 0.5)^2 - 0.25^2, -0.15^2)",
      upright: "x^2 + if(abs(y) > 0.4, (abs(y) - 0.6)^2 - 0.25^2, -0.15^2)",
      u0: "tanh(3*across/eps)*tanh(3*upright/eps)",
      g: 1,
    },
  }),
  example("ex4", "A dumbbell splits into two drops", {
    ...fastL1(2, 15, 41, 15_000, 3),
    parameters: { alpha: 0.7, eps: 0.1 },
    definitions: {
      z1: "sqrt(x^2 + (y - 2)^2) - 2 + 1.5*eps",
      z2: "sqrt(x^2 + y^2) - 1.5",
      z3: "sqrt(x^2 + (y + 2)^2) - 2 + 1.5*eps",
      u0: "-tanh(max(max(-z1, z2), -z3)/(sqrt(2)*eps))",
      g: -1,
    },
  }),
  example("ex5", "Four cells over a long time", {
    ...fastL1(1, 400, 21, 40_000, 4),
    parameters: { alpha: 0.7, eps: 0.1 },
    definitions: { u0: "(x^2 - 1)*(y^2 - 1)*sin(pi*x)*sin(pi*y)" },
  }),
];
