import type { Method, Problem } from "@barycol/problem";
import { type Figure, gridErrors } from "@barycol/registry";
import { forcedFront } from "./examples";
import { type Row, rows } from "./published";

function figure(row: Row): Figure {
  const [table, nodes, points, blend, linearization, boundary, settings, metric, published, independent, kind] = row;
  const { T = 1, ...parameters } = settings;
  const basis: Method = blend ? { basis: "rational", blend: { x: blend[0], t: blend[1] } } : { basis: "lagrange" };
  const problem: Problem = {
    ...forcedFront.problem,
    domain: { x: [0, 1], t: [0, T] },
    parameters,
    method: { time: "space-time", ...basis, nodes, points, linearization, boundary },
  };
  const described = {
    example: forcedFront.name,
    table,
    settings: [
      ...Object.entries(settings).map((entry) => entry.join(" = ")),
      `${points}² ${nodes}`,
      blend ? `blend ${blend.join(" × ")}` : "lagrange",
      linearization,
      boundary,
    ].join(", "),
    published,
    independent,
    kind,
  };
  return metric === "solves"
    ? {
        ...described,
        metric: "linear solves",
        exemption: "A count of iterations depends on the start and the rule for stopping.",
      }
    : { ...described, metric: "max error at the nodes", measure: (solve) => gridErrors(solve(problem), "u").max };
}

export function figures(): Figure[] {
  return rows.map(figure);
}
