import type { Problem } from "@barycol/problem";
import type { Example } from "@barycol/registry";

/** An example whose boundary values are those of its exact solution. */
function example(id: string, title: string, exact: string, keys: Problem): Example {
  const definitions = { ...keys.definitions, g: exact };
  return {
    name: `helmholtz/${id}`,
    title,
    problem: { title, family: "helmholtz", ...keys, definitions, exact: { u: "g" } },
  };
}

export const examples: readonly Example[] = [
  example("ex1", "A standing wave on a square", "sin(pi*x)*sin(k*pi*y)", {
    parameters: { k: 5 },
    definitions: { f: "(k^2 - pi^2 - k^2*pi^2)*sin(pi*x)*sin(k*pi*y)" },
  }),
  example("ex2", "Close to a resonance", "gx + gy", {
    domain: { x: [0, "pi"], y: [0, "pi"] },
    parameters: { k: 6.4, alpha: 0.5, beta: 0.7 },
    definitions: {
      gx: "sinh(alpha*x)*sinh(alpha*(pi - x))",
      gy: "sinh(beta*y)*sinh(beta*(pi - y))",
      f: "k^2*(gx + gy) - 2*alpha^2*cosh(alpha*(pi - 2*x)) - 2*beta^2*cosh(beta*(pi - 2*y))",
    },
  }),
  example("ex3", "A wave along one side", "sin(a*x)*sin(k*y)", {
    parameters: { k: 12, a: 0.5 },
    definitions: { f: "-a^2*sin(a*x)*sin(k*y)" },
  }),
  example("ex4", "A variable wave number", "sin(2*x + 3*y)", {
    definitions: { k2: "cos(x) + exp(y)", f: "(k2 - 13)*sin(2*x + 3*y)" },
  }),
  {
    ...example("ex5", "A plane wave in an amoeba", "sin(k*(x + y)/sqrt(2))", {
      region: { radius: "exp(sin(theta))*sin(2*theta)^2 + exp(cos(theta))*cos(2*theta)^2" },
      parameters: { k: 5 },
    }),
    accuracy: 1e-8,
  },
  example("ex6", "The modified Helmholtz equation", "tan(x*y)", {
    definitions: { k2: -1, f: "2*(x^2 + y^2)*sin(x*y)/cos(x*y)^3 - tan(x*y)" },
  }),
];
