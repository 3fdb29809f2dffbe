import type { Method, Problem } from "@barycol/problem";
import { type Figure, gridErrors } from "@barycol/registry";
import { earlyTimes } from "@barycol/solver-memory";
import { examples } from "./examples";
import { type Row, rows, type SingularRow, singularRows } from "./published";

const KERNEL_WEIGHTED =
  "So few points give this figure only in a Gauss rule whose weight is the kernel. Ours are Legendre points, of which ten reach rounding.";

function pinned(example: string, method?: Method): Problem {
  return { ...examples.find(({ name }) => name === example)?.problem, method };
}

function tabled([
  id,
  table,
  points,
  blend,
  quadrature,
  quadraturePoints,
  boundary,
  at,
  published,
  independent,
  kind,
]: Row): Figure {
  const example = `fredholm-volterra/${id}`;
  const basis = blend === null ? {} : { basis: "rational", blend };
  const problem = pinned(example, { nodes: "equispaced", points, ...basis, quadrature, quadraturePoints, boundary });
  return {
    example,
    table,
    published,
    independent,
    kind,
    settings: `${points} equispaced, ${blend === null ? "Lagrange" : `blend ${blend}`}, ${quadraturePoints} ${quadrature}${boundary === "append" ? ", appended" : ""}`,
    metric: `error at t = ${at}`,
    exemption: id === "ex4" && quadraturePoints < 10 ? KERNEL_WEIGHTED : undefined,
    measure: (solve) => gridErrors(solve(problem), "y", { t: [at] }).max,
  };
}

function singular([id, points, power, published, independent, kind]: SingularRow): Figure {
  const example = `fredholm-volterra/${id}`;
  const problem = pinned(example, {
    nodes: "chebyshev2",
    points,
    ...(power === null ? { time: "space-time" } : { mapSettings: { power } }),
  });
  return {
    example,
    table: "added",
    published,
    independent,
    kind,
    settings: `${points} chebyshev2, ${power === null ? "the paper's scheme" : `integral form, power ${power.toPrecision(3)}`}`,
    metric: "max error between the nodes, down to t = 1e-300",
    measure(solve) {
      const t = earlyTimes();
      if (problem.exact) return gridErrors(solve(problem), "y", { t }).max;
      const [ours, finer] = [problem, { ...pinned(example), tolerance: 1e-13 }].map((each) =>
        solve(each).evaluateMany("y", { t }),
      );
      return Math.max(...ours.map((value, j) => Math.abs(value - finer[j])));
    },
  };
}

export function figures(): Figure[] {
  return [...rows.map(tabled), ...singularRows.map(singular)];
}
