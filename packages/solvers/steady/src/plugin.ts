import { gridMethods, isRegional, linearizationKind, scatteredMethods } from "@barycol/discretization";
import { linearizations } from "@barycol/integrators";
import type { Plugin } from "@barycol/registry";
import { solveOnGrid } from "./box/solve-on-grid";
import { solveLine, suitsLine } from "./line";
import { solveOnRegion } from "./region/solve-on-region";

/** The steady solvers, and the choices of grid, boundary treatment and linearisation that all solvers share. */
export const steady: Plugin = {
  name: "solver-steady",
  solvers: [
    {
      name: "steady",
      summary: "Steady equations and systems on an interval, a rectangle or a box",
      accepts: ({ time, eigenvalue, region, memory }) => time === undefined && !eigenvalue && !region && !memory,
      solve: (problem, context) =>
        suitsLine(problem)
          ? solveLine(problem, context, context.method(linearizationKind, problem.method.linearization ?? "newton"))
          : solveOnGrid(problem, context),
    },
    {
      name: "steady-region",
      summary: "Steady equations and systems on a disc, a ring, a star shape or a polygon",
      accepts: (problem) => problem.time === undefined && !problem.eigenvalue && !problem.memory && isRegional(problem),
      solve: solveOnRegion,
    },
  ],
  methods: [
    ...gridMethods(),
    ...scatteredMethods(),
    linearizationKind.entry("newton", "Damped Newton, with continuation if that fails", linearizations.newton),
    linearizationKind.entry("direct", "Lags the whole nonlinear term", linearizations.direct),
    linearizationKind.entry("partial", "Lags all but one factor of each product", linearizations.partial),
  ],
};
