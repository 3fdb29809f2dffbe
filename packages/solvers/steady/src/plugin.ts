import { gridMethods, isRegional, linearizationKind, scatteredMethods, suitsLine } from "@barycol/discretization";
import { linearizations } from "@barycol/integrators";
import { type IdleChoices, type Plugin, refuseIdleChoices } from "@barycol/registry";
import { solveOnGrid } from "./box/solve-on-grid";
import { withWeakSingularities } from "./checks/weak-singularity";
import { solveLine } from "./line/solve-line";
import { solveOnRegion } from "./region/solve-on-region";

/** A `t` with conditions at both ends is one more direction of the grid, which is what `space-time` asks for. */
const IDLE: IdleChoices = { time: ["space-time"], steps: [], stages: [], join: [], velocityRow: [], stabilizer: [] };

/** The steady solvers, and the choices of grid, boundary treatment and linearisation that all solvers share. */
export const steady: Plugin = {
  name: "solver-steady",
  solvers: [
    {
      name: "steady",
      summary: "Steady equations and systems on an interval, a rectangle or a box",
      accepts: ({ time, eigenvalue, region, memory }) => time === undefined && !eigenvalue && !region && !memory,
      solve(problem, context) {
        refuseIdleChoices(problem.method, IDLE, "a steady problem");
        const result = suitsLine(problem)
          ? solveLine(problem, context, context.method(linearizationKind, problem.method.linearization ?? "newton"))
          : solveOnGrid(problem, context);
        return withWeakSingularities(problem, result);
      },
    },
    {
      name: "steady-region",
      summary: "Steady equations and systems on a disc, a ring, a star shape or a polygon",
      accepts: (problem) => problem.time === undefined && !problem.eigenvalue && !problem.memory && isRegional(problem),
      solve(problem, context) {
        refuseIdleChoices(problem.method, IDLE, "a steady problem");
        return solveOnRegion(problem, context);
      },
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
