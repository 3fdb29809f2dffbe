import type { Problem } from "@barycol/problem";
import { type Figure, gridErrors } from "@barycol/registry";
import { examples } from "./examples";
import { type Row, rows } from "./published";

/** Where no scheme in time is named, the figure is the error in space alone, so the steps must add none. */
const TOLERANCE = 1e-14;

function figure([example, table, method, published, independent, kind]: Row): Figure {
  const base = examples.find(({ name }) => name === example)?.problem;
  const end = Number(base?.domain?.t[1] ?? 1);
  const problem: Problem = { ...base, times: [end], tolerance: TOLERANCE, method };
  const words = (value: unknown): string =>
    typeof value === "object" ? Object.values({ ...value }).join(" × ") : `${value}`;
  return {
    example,
    table,
    settings: Object.entries(method)
      .map(([key, value]) => `${key} ${words(value)}`)
      .join(", "),
    metric: `max error at the nodes, t = ${end}`,
    published,
    independent,
    kind,
    measure: (solve) => gridErrors(solve(problem), "u", { t: [end] }).max,
  };
}

export function figures(): Figure[] {
  return rows.map(figure);
}
