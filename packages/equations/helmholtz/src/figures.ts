import { chebyshev2Nodes, equispacedNodes } from "@barycol/nodes";
import type { Problem } from "@barycol/problem";
import { type Figure, gridErrors } from "@barycol/registry";
import { examples } from "./examples";
import { type Row, rows } from "./published";

const TEST_NODES = { chebyshev2: chebyshev2Nodes, equispaced: equispacedNodes };

/** The paper's figures for the amoeba fit a solve on a square like this one. */
const AROUND_THE_AMOEBA: Problem = { region: undefined, domain: { x: [-2, 3], y: [-2, 3] } };

const FIRST_KIND = "The paper imposes the exact solution at nodes inside the square; we impose the data on its sides.";

function figure([
  id,
  table,
  settings,
  nodes,
  points,
  testNodes,
  testPoints,
  norm,
  published,
  independent,
  kind,
]: Row): Figure {
  const example = `helmholtz/${id}`;
  const base = examples.find(({ name }) => name === example)?.problem;
  const { k2, ...parameters } = settings;
  const problem: Problem = {
    ...base,
    ...(base?.region ? AROUND_THE_AMOEBA : {}),
    parameters,
    definitions: { ...base?.definitions, ...(k2 === undefined ? {} : { k2 }) },
    method: { basis: "lagrange", nodes, points },
  };
  return {
    example,
    table,
    settings: [...Object.entries(settings).map((entry) => entry.join(" = ")), `${points}² ${nodes}`].join(", "),
    metric: `${norm === "max" ? "max error" : "relative 2-norm error"} on ${testPoints.join(" × ")} ${testNodes} points`,
    published,
    independent,
    kind,
    exemption: nodes === "chebyshev1" ? FIRST_KIND : undefined,
    measure(solve) {
      const solution = solve(problem);
      const [x, y] = solution.problem.variables.map(
        ({ from, to }, k) => TEST_NODES[testNodes](testPoints[k], [from, to]).nodes,
      );
      return gridErrors(solution, "u", { x, y })[norm];
    },
  };
}

export function figures(): Figure[] {
  return rows.map(figure);
}
