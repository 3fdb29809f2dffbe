import type { Problem } from "@barycol/problem";
import type { Example } from "@barycol/registry";

/** They are named after their paper, which treats the Klein–Gordon equation first. */
function example(id: string, title: string, exact: string, keys: Problem = {}): Example {
  const definitions = { g: exact, u0: "g", w: "diff(g, x)" };
  return {
    name: `klein-gordon/${id}`,
    title,
    problem: { title, family: "hunter-saxton", ...keys, definitions, exact: { u: "g" } },
  };
}

export const examples: readonly Example[] = [
  example("ex3", "A slope that flattens", "2*a*x/(2 + a*t)", { parameters: { a: 2 } }),
  example("ex4", "A flow that enters on the left", "((2 + 3*x*(1 + t))^(2/3) + 2*x*(1 + t) + 2)/(1 + t)^2"),
];
