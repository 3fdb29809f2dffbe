import { type IdleChoices, type Plugin, refuseIdleChoices } from "@barycol/registry";
import { solveEigen } from "./solve-eigen";

const IDLE: IdleChoices = {
  boundary: ["eliminate", "replace"],
  linearization: ["newton"],
  time: [],
  steps: [],
  stages: [],
  join: [],
  velocityRow: [],
  stabilizer: [],
};

export const eigen: Plugin = {
  name: "solver-eigen",
  solvers: [
    {
      name: "eigen",
      summary: "Generalised, complex and polynomial eigenproblems, by shift-and-invert Arnoldi",
      accepts: (problem) => problem.eigenvalue !== undefined,
      solve(problem, context) {
        refuseIdleChoices(problem.method, IDLE, "an eigenproblem");
        return solveEigen(problem, context);
      },
    },
  ],
};
