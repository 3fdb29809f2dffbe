import { type Figure, gridErrors } from "@barycol/registry";
import { printedSystem } from "./examples";
import { rows } from "./published";

export function figures(): Figure[] {
  return rows.map(([id, table, method, unknown, published, independent, kind]) => ({
    example: `optimal-control/${id}`,
    table,
    settings: `the printed system, ${method.basis}, ${method.points}² ${method.nodes}`,
    metric: `relative max error of ${unknown} at the nodes`,
    published,
    independent,
    kind,
    measure: (solve) => gridErrors(solve({ ...printedSystem(id), method }), unknown).relativeMax,
  }));
}
