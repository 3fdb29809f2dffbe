import type { Problem } from "@barycol/problem";
import { type Figure, gridErrors } from "@barycol/registry";
import { earlyTimes } from "@barycol/solver-memory";
import { ADVECTION, CONVECTION, examples, relaxation } from "./examples";
import { type AdvectionRow, advectionRows, type RelaxationRow, relaxationRows } from "./published-advection";
import { type ConvectionRow, convectionRows } from "./published-convection";

const ROUGH_MAP =
  "The independent figure rests on a graded rule that is not given. With the integrals exact to rounding, this grid leaves 1.5e-7.";

const problemOf = (example: string): Problem => examples.find(({ name }) => name === example)?.problem ?? {};

function advection([id, table, alpha, points, quadraturePoints, published, independent, kind]: AdvectionRow): Figure {
  const example = `${ADVECTION}/${id}`;
  const method = { time: "space-time", nodes: "chebyshev2", points, quadrature: "gauss-legendre", quadraturePoints };
  const absolute = table === "Table 4";
  return {
    example,
    table,
    published,
    independent,
    kind,
    settings: `alpha = ${alpha}, ${points}² chebyshev2, ${quadraturePoints} Legendre points`,
    metric: `${absolute ? "" : "relative "}max error at the nodes`,
    measure: (solve) =>
      gridErrors(solve({ ...problemOf(example), parameters: { alpha }, method }), "u")[
        absolute ? "max" : "relativeMax"
      ],
  };
}

function mapped([id, alpha, points, power, published, independent, kind]: RelaxationRow): Figure {
  const problem = {
    ...relaxation(alpha, id === "extra-forced"),
    method: { nodes: "chebyshev2", points, mapSettings: { power } },
  };
  return {
    example: `${ADVECTION}/${id}`,
    table: "added",
    published,
    independent,
    kind,
    settings: `alpha = ${alpha}, ${points} chebyshev2, power ${Number(power.toPrecision(3))}`,
    metric: "max error between the nodes, down to t = 1e-300",
    exemption:
      power < 1
        ? "A power below 1 thins out the nodes where the solution is singular, and is refused."
        : power > 1 && power < 2
          ? ROUGH_MAP
          : undefined,
    measure: power < 1 ? undefined : (solve) => gridErrors(solve(problem), "u", { t: earlyTimes() }).max,
  };
}

function convection([
  id,
  table,
  alpha,
  end,
  nodes,
  points,
  blends,
  published,
  independent,
  kind,
]: ConvectionRow): Figure {
  const example = `${CONVECTION}/${id}`;
  const flat = id === "ex2";
  const basis = blends
    ? { basis: "rational", blend: { x: blends[0], ...(flat ? { y: blends[0] } : {}), t: blends[1] } }
    : {};
  const problem: Problem = {
    ...problemOf(example),
    ...(flat ? {} : { domain: { x: [0, 1], t: [0, end] } }),
    parameters: { alpha },
    method: {
      time: "space-time",
      nodes,
      points,
      ...basis,
      quadraturePoints: flat ? 40 : 8,
      velocityRow: flat ? "second" : "last",
    },
  };
  return {
    example,
    table,
    published,
    independent,
    kind,
    settings: `alpha = ${alpha}, T = ${end}, ${points}${flat ? "³" : "²"} ${nodes}, ${blends ? `blends ${blends.join(" and ")}` : "Lagrange"}`,
    metric: "max error at the nodes",
    measure: (solve) => gridErrors(solve(problem), "u").max,
  };
}

export function figures(): Figure[] {
  return [...advectionRows.map(advection), ...relaxationRows.map(mapped), ...convectionRows.map(convection)];
}
