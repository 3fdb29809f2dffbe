import type { Problem } from "@barycol/problem";
import { createRegistry } from "@barycol/registry";
import { steady } from "@barycol/solver-steady";

export const { solve } = createRegistry().use(steady);

export const square = { x: [0, 1], y: [0, 1] };
export const grounded = ["u = 0 on boundary"];

/** The problem `operator(u) = operator(g)` with g on the boundary. The operator is written in U. */
export function manufactured(operator: string, g: string, keys: Problem = {}): Problem {
  return {
    domain: square,
    equation: `${operator.replaceAll("U", "u")} = ${operator.replaceAll("U", "g")}`,
    conditions: ["u = g on boundary"],
    exact: { u: "g" },
    ...keys,
    definitions: { g, ...keys.definitions },
  };
}
