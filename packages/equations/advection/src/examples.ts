import type { Problem } from "@barycol/problem";
import type { Example } from "@barycol/registry";

function example(name: string, title: string, keys: Problem): Example {
  return { name, title, problem: { title, family: "advection", parameters: { c: 1 }, ...keys, exact: { u: "g" } } };
}

/** The flow leaves at both ends, so there is no boundary condition. */
function outflow(name: string, title: string, end: number, g: string): Example {
  return example(name, title, {
    domain: { x: [-1, 1], t: [0, end] },
    definitions: { S: "-c*x", g, u0: "g" },
    conditions: ["u(t=0) = u0"],
  });
}

export const examples: readonly Example[] = [
  example("preconditioning-decomposition/advection", "A sine drifts to the left", {}),
  outflow("preconditioning-decomposition/outflow", "A sine is stretched flat", 10, "sin(pi*x*exp(-c*t))"),
  outflow("differencing-twist/outflow", "A hump spreads out", 1, "cos(pi*x*exp(-c*t)/2)^2"),
];
