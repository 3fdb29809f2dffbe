import type { Problem } from "@barycol/problem";
import { type Figure, gridErrors } from "@barycol/registry";
import { examples } from "./examples";
import { type Row, references, rows } from "./published";

function problemOf(example: string, alpha: number): Problem {
  const problem = examples.find(({ name }) => name === example)?.problem;
  return { ...problem, parameters: { ...problem?.parameters, alpha } };
}

function convergence([table, alpha, scheme, steps, published, independent, kind]: Row): Figure {
  const example = "fractional-allen-cahn/ex1";
  const problem = {
    ...problemOf(example, alpha),
    times: [1],
    method: { time: scheme, points: 13, steps, stabilizer: 3 },
  };
  return {
    example,
    table,
    published,
    independent,
    kind,
    settings: `alpha = ${alpha}, 13² chebyshev2, ${steps} steps of ${scheme}`,
    metric: "relative max error at the nodes, at t = 1",
    measure: (solve) => gridErrors(solve(problem), "u", { t: [1] }).relativeMax,
  };
}

function reference([id, alpha, quantity, t, independent]: (typeof references)[number]): Figure {
  const example = `fractional-allen-cahn/${id}`;
  const problem = { ...problemOf(example, alpha), times: [t] };
  return {
    example,
    table: "added",
    published: null,
    independent,
    kind: "truncation",
    settings: `alpha = ${alpha}, ${problem.method ? "the paper's grid and step" : "default method"}`,
    metric: `${quantity === "energy" ? "energy" : "u(0, 0)"} at t = ${t}`,
    measure: (solve) =>
      quantity === "energy"
        ? solve(problem).diagnosticsAt({ t }).energy
        : solve(problem).evaluate("u", { x: 0, y: 0, t }),
  };
}

export function figures(): Figure[] {
  return [...rows.map(convergence), ...references.map(reference)];
}
