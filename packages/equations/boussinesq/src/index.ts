import { BarycolError } from "@barycol/errors";
import type { CheckedProblem, Problem } from "@barycol/problem";
import type { Family, Plugin } from "@barycol/registry";
import { evolution, refuseSign } from "@barycol/solver-evolution";
import { examples } from "./examples";
import { figures } from "./figures";
import { conditionsOn, soliton } from "./solitons";

const equation = "u_tt + b1*u_xx + b2*diff(u^s*u_x, x) + m*u_xxtt + b3*u_xxxx + g*u_xxxxxx = 0";

/** Each end takes half as many conditions as the order in x. */
function withConditions(problem: Problem): Problem {
  const has = (name: string): boolean => Number(problem.parameters?.[name] ?? problem.definitions?.[name]) !== 0;
  const perEnd = problem.periodic?.length ? 0 : has("g") ? 3 : has("b3") ? 2 : 1;
  return { ...problem, conditions: problem.conditions ?? conditionsOn(perEnd) };
}

/** Small waves have ω² = (−b1 q² + b3 q⁴ − g q⁶) / (1 − m q²), which must stay positive as q grows. */
function checkSigns(problem: CheckedProblem): void {
  const [m, b3, g, s] = ["m", "b3", "g", "s"].map((name) => problem.parameters.get(name));
  if (s !== undefined && !(Number.isInteger(s) && s > 0)) {
    throw new BarycolError("INVALID_PROBLEM", `The power s is ${s}. Make it a positive whole number.`, {
      place: { path: ["parameters", "s"] },
    });
  }
  const growth = "short waves grow instead of travelling, and the shorter the faster";
  if (m !== undefined && m > 0) refuseSign(problem, "m", "waves of wave number near 1/sqrt(m) grow without bound");
  if (g !== undefined && g > 0) refuseSign(problem, "g", growth);
  if (g === 0 && b3 !== undefined && b3 < 0) refuseSign(problem, "b3", growth);
}

const family: Family = {
  name: "boussinesq",
  title: "Boussinesq",
  summary: "Long waves and solitons in shallow water: the improved, the fourth-order and the sixth-order form.",
  defaults: {
    domain: { x: [-10, 10], t: [0, 2] },
    parameters: { b1: -1, b2: -6, s: 1, m: -1, b3: 0, g: 0, k: 0.25 },
    definitions: { ...soliton, U: "A*sech(k*(x - c*t))^p", u0: "U", v0: "diff(U, t)" },
    equation,
  },
  parameters: {
    b1: { summary: "minus the squared speed of long waves", range: [-2, -0.5] },
    b2: { summary: "the strength of the nonlinearity", range: [-10, -1] },
    s: { summary: "the power in the nonlinearity, a positive whole number" },
    m: { summary: "the coefficient of u_xxtt: negative in the improved form, and otherwise 0" },
    b3: { summary: "the coefficient of u_xxxx: positive in the fourth-order form" },
    g: { summary: "the coefficient of u_xxxxxx: negative in the sixth-order form" },
    k: { summary: "the soliton's wave number", range: [0.1, 0.4] },
    A: { summary: "the soliton's height" },
    c: { summary: "the soliton's speed" },
    p: { summary: "the power of sech in the soliton" },
    U: { summary: "the function that gives the conditions at the ends, by default the soliton" },
    u0: { summary: "the initial values" },
    v0: { summary: "the initial velocity" },
  },
  derive: withConditions,
  check(problem) {
    if (problem.source.equation === equation) checkSigns(problem);
    return [];
  },
  diagnostics: {
    mass: (solution, at) => solution.integrate("u", at),
    height: (solution, at) => Math.sqrt(solution.extrema("u^2", at).max.value),
    crest: (solution, at) => solution.extrema("u^2", at).max.at.x,
  },
  examples,
  figures,
  sources: [
    "Li & Li (2023), Linear barycentric rational collocation method for solving a class of generalized Boussinesq equations",
  ],
  errata: [
    "Examples 2 and 3 are ill-posed: their highest derivative has the wrong sign, and they have one condition at each end where they need two or three. The paper blames rounding.",
    "Its M and N count points, and it does not say that the initial velocity takes the rows of the last time level.",
    "The second solution of Example 3 loses a minus sign under a root.",
    "Many errors on 20 or 24 points are rounding from unscaled rows.",
    "It calls the coefficient of u_xxtt b3 as well. Here that is m, so that one equation holds all three forms.",
  ],
};

export const boussinesq: Plugin = { name: "eq-boussinesq", requires: [evolution], families: [family] };
