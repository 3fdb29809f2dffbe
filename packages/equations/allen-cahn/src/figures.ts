import type { Method, Problem } from "@barycol/problem";
import { type Figure, gridErrors } from "@barycol/registry";
import { examples } from "./examples";
import { type Row, rows } from "./published";

/** Bounds what the linear solves leave, which is then far below every error in the tables. */
const TOLERANCE = 1e-7;

function figure([id, table, basis, nodes, points, blend, steps, norm, published, independent, kind]: Row): Figure {
  const example = `allen-cahn/${id}`;
  const method: Method = { time: "crank-nicolson", steps, basis, nodes, points, ...(blend === null ? {} : { blend }) };
  const atAllTimes = id === "ex1-1d";
  const problem: Problem = {
    ...examples.find(({ name }) => name === example)?.problem,
    ...(atAllTimes ? {} : { times: [1] }),
    tolerance: TOLERANCE,
    method,
  };
  return {
    example,
    table,
    settings: `${basis}${blend === null ? "" : ` ${blend}`}, ${points}${atAllTimes ? "" : "²"} ${nodes}, ${steps} steps`,
    metric: `${norm === "max" ? "" : "relative "}max error at the nodes, ${atAllTimes ? "all time levels" : "t = 1"}`,
    published,
    independent,
    kind,
    measure: (solve) => gridErrors(solve(problem), "u")[norm],
  };
}

export function figures(): Figure[] {
  return rows.map(figure);
}
