import type { Problem } from "@barycol/problem";
import { type Figure, gridErrors } from "@barycol/registry";
import { examples } from "./examples";
import { rows } from "./published";

export function figures(): Figure[] {
  return rows.map(([id, table, points, end, norm, published, independent, kind]) => {
    const example = `klein-gordon/${id}`;
    const problem: Problem = {
      ...examples.find(({ name }) => name === example)?.problem,
      domain: { x: [-1, 1], t: [0, end] },
      tolerance: 1e-12,
      method: { time: "space-time", points, linearization: "direct", boundary: "replace" },
    };
    return {
      example,
      table,
      settings: `T = ${end}, ${points}² chebyshev2, direct`,
      metric: `${norm === "max" ? "max" : "2-norm of the"} error at the nodes, t = T`,
      published,
      independent,
      kind,
      measure: (solve) => gridErrors(solve(problem), "u", { t: [end] })[norm],
    };
  });
}
