import type { Method, Problem } from "@barycol/problem";
import { type Figure, gridErrors } from "@barycol/registry";
import { examples } from "./examples";
import { type Row, rows } from "./published";

function figure([id, table, nodes, points, [inSpace, inTime], x, end, published, independent, kind]: Row): Figure {
  const example = `boussinesq/${id}`;
  const blend = { x: inSpace, t: inTime };
  const method: Method = { time: "space-time", basis: "rational", blend, nodes, points, boundary: "replace" };
  const problem: Problem = {
    ...examples.find(({ name }) => name === example)?.problem,
    domain: { x, t: [0, end] },
    method,
  };
  return {
    example,
    table,
    settings: `[${x.join(", ")}], T = ${end}, ${points}² ${nodes}, blend ${inSpace} × ${inTime}`,
    metric: "max error at the nodes",
    published,
    independent,
    kind,
    measure: (solve) => gridErrors(solve(problem), "u").max,
  };
}

export function figures(): Figure[] {
  return rows.map(figure);
}
