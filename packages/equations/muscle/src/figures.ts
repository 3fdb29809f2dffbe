import type { Problem } from "@barycol/problem";
import type { Figure } from "@barycol/registry";
import { examples, KERNELS } from "./examples";
import { forces, marchingErrors, type Row, rows } from "./published";

const equispaced = (count: number): Float64Array =>
  Float64Array.from({ length: count }, (_, j) => (10 * j) / (count - 1));

function problemOf(id: string, delta: number, keys: Problem): Problem {
  return {
    ...examples.find(({ name }) => name === `volterra-muscle/${id}`)?.problem,
    parameters: { Delta: delta },
    ...keys,
  };
}

function residual([id, table, delta, points, blend, at, published, independent, kind]: Row): Figure {
  const problem = problemOf(id, delta, {
    guess: { Y: "(1 - c)*t" },
    method: { basis: "rational", nodes: "equispaced", points, blend, quadrature: "operational-matrix" },
  });
  return {
    example: `volterra-muscle/${id}`,
    table,
    published,
    independent,
    kind,
    settings: `Delta = ${delta}, ${points} equispaced, blend ${blend}`,
    exemption:
      table === "Table 1" && delta > 2
        ? "The figure needs extended precision: this grid magnifies rounding to about 1e-11."
        : undefined,
    metric: at === "max" ? "max residual on 201 points" : `residual at t = ${at}`,
    measure: (solve) =>
      Math.max(...solve(problem).evaluateMany(`abs(Y - ${KERNELS[id]})`, { t: at === "max" ? equispaced(201) : [at] })),
  };
}

const added = (id: string, delta: number) =>
  ({
    example: `volterra-muscle/${id}`,
    table: "added",
    settings: `Delta = ${delta}, tolerance 1e-12`,
    published: null,
    kind: "rounding",
  }) as const;

function force([id, delta, value]: (typeof forces)[number]): Figure {
  return {
    ...added(id, delta),
    metric: `distance of Y(10) from ${value}`,
    independent: 5e-13,
    measure: (solve) => Math.abs(solve(problemOf(id, delta, { tolerance: 1e-12 })).evaluate("Y", { t: 10 }) - value),
  };
}

function marching([delta, independent]: (typeof marchingErrors)[number]): Figure {
  return {
    ...added("ex1-model", delta),
    metric: "max distance from a finer solution on 401 points",
    independent,
    measure(solve) {
      const [ours, finer] = [{ tolerance: 1e-12 }, { method: { pieces: 20, points: 20 } }].map((keys) =>
        solve(problemOf("ex1-model", delta, keys)).evaluateMany("Y", { t: equispaced(401) }),
      );
      return Math.max(...ours.map((value, j) => Math.abs(value - finer[j])));
    },
  };
}

export function figures(): Figure[] {
  return [...rows.map(residual), ...forces.map(force), ...marchingErrors.map(marching)];
}
