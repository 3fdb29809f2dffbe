import type { Problem } from "@barycol/problem";
import type { Example } from "@barycol/registry";

/** An example whose initial and boundary values are those of its exact solution. */
function example(id: string, title: string, b: string, keys: Problem): Example {
  const definitions = { ...keys.definitions, b, u0: "b", v0: "diff(b, t)" };
  return {
    name: `klein-gordon/${id}`,
    title,
    problem: { title, family: "klein-gordon", ...keys, definitions, exact: { u: "b" } },
  };
}

export const examples: readonly Example[] = [
  example("ex1", "A seesaw under a quadratic force", "x*cos(t)", {
    domain: { x: [-1, 1], t: [0, 10] },
    definitions: { g: "u^2", f: "-x*cos(t) + x^2*cos(t)^2" },
  }),
  example("ex2", "A seesaw with mass", "x*sin(pi*t/2)", {
    domain: { x: [-1, 1], t: [0, 5] },
    definitions: { g: "pi^2/4*u + u^2", f: "x^2*sin(pi*t/2)^2" },
  }),
  example("breather", "A sine-Gordon breather", "4*atan(k/omega*sin(omega*t)/cosh(k*x/sqrt(-gamma)))", {
    domain: { x: [-10, 10], t: [0, 20] },
    parameters: { omega: 0.8 },
    definitions: { g: "sin(u)", k: "sqrt(1 - omega^2)" },
  }),
];
