import type { Problem } from "@barycol/problem";
import type { Example } from "@barycol/registry";

const DATA = {
  ex1: { state: "sin(pi*x)*sin(pi*y)", ratio: "pi^2", weight: 0.5 },
  ex2: { state: "(x^2 - x)*(y^2 - y)*exp(x + y)", ratio: "4*pi", weight: 0.1 },
};

export type ExampleId = keyof typeof DATA;

/**
 * Data made up so that the state is s and the adjoint is ratio × s. With the sign "+" that solves the true optimality
 * system, and with "-" the one that the paper prints.
 */
function madeUp(id: ExampleId, sign: "+" | "-"): Problem {
  const { state, ratio, weight } = DATA[id];
  return {
    parameters: { weight, alpha: 0.3, beta1: 1, beta2: 1, gamma0: 1 },
    definitions: {
      s: state,
      flow: "beta1*diff(s, x) + beta2*diff(s, y)",
      f: `-alpha*lap(s) + flow + gamma0*s + s^3 - ${ratio}*s/weight`,
      target: `s ${sign} ${ratio}*(-alpha*lap(s) - flow + gamma0*s + 3*s^3)`,
    },
    exact: { v: "s", p: `${ratio}*s` },
  };
}

/** The system as the paper prints it, typed as an ordinary problem. */
export function printedSystem(id: ExampleId): Problem {
  return {
    ...madeUp(id, "-"),
    domain: { x: [0, 1], y: [0, 1] },
    unknowns: ["v", "p"],
    equations: [
      "-alpha*lap(v) + beta1*v_x + beta2*v_y + gamma0*v + v^3 = f + p/weight",
      "-alpha*lap(p) - beta1*p_x - beta2*p_y + gamma0*p + 3*v^2*p = v - target",
    ],
    conditions: ["v = 0 on boundary", "p = 0 on boundary"],
  };
}

function example(id: string, title: string, keys: Problem): Example {
  return { name: `optimal-control/${id}`, title, problem: { title, family: "optimal-control", ...keys } };
}

function papersData(id: ExampleId): Problem {
  const { parameters, definitions } = madeUp(id, "-");
  return { parameters, definitions };
}

export const examples: readonly Example[] = [
  example("ex1", "Steering to a sine", madeUp("ex1", "+")),
  example("ex2", "Steering to a skewed bump", madeUp("ex2", "+")),
  example("ex1-printed-data", "The true optimum for the paper's first target", papersData("ex1")),
  example("ex2-printed-data", "The true optimum for the paper's second target", papersData("ex2")),
];
