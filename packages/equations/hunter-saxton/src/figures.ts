import type { Problem } from "@barycol/problem";
import { type Figure, gridErrors } from "@barycol/registry";
import { examples } from "./examples";
import { type Row, rows } from "./published";

const NORMS = { max: "max error at the nodes", norm: "2-norm of the error at the nodes" };

function figure([id, table, points, end, where, published, independent, kind]: Row): Figure {
  const example = `klein-gordon/${id}`;
  const problem: Problem = {
    ...examples.find(({ name }) => name === example)?.problem,
    domain: { x: [0, 1], t: [0, end] },
    tolerance: 1e-12,
    method: { time: "space-time", points, boundary: "replace" },
  };
  return {
    example,
    table,
    settings: `T = ${end}, ${points}² chebyshev2`,
    metric: `${typeof where === "number" ? `error at x = ${where}` : NORMS[where]}, t = T`,
    published,
    independent,
    kind,
    measure(solve) {
      const solution = solve(problem);
      if (typeof where !== "number") return gridErrors(solution, "u", { t: [end] })[where];
      const x = solution.nodes("x").filter((node) => Math.abs(node - where) < 1e-4);
      return gridErrors(solution, "u", { x, t: [end] }).max;
    },
  };
}

export function figures(): Figure[] {
  return rows.map(figure);
}
