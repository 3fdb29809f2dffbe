import { type Figure, gridErrors } from "@barycol/registry";
import { smooth } from "./examples";
import { rows } from "./published";

/** The paper's rational degree. */
const BLEND = 17;

export function figures(): Figure[] {
  return rows.map(([table, basis, nodes, points, boundary, norm, published, independent, kind]) => {
    const method = { basis, nodes, points, boundary, ...(basis === "rational" ? { blend: BLEND } : {}) };
    return {
      example: smooth.name,
      table,
      settings: `${basis}, ${points}² ${nodes}, ${boundary}`,
      metric: `${norm === "norm" ? "" : "relative "}2-norm of the error at the nodes`,
      published,
      independent,
      kind,
      measure: (solve) => gridErrors(solve({ ...smooth.problem, method }), "u")[norm],
    };
  });
}
