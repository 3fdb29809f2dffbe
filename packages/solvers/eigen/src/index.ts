import type { Plugin } from "@barycol/registry";
import { solveEigen } from "./solve-eigen";

export { type Ladder, type Level, turnRuns } from "./level";
export { solveOnLadder } from "./solve-eigen";
export { coefficientOf, type EigenStatement } from "./statement";

export const eigen: Plugin = {
  name: "solver-eigen",
  solvers: [
    {
      name: "eigen",
      summary: "Generalised, complex and polynomial eigenproblems, by shift-and-invert Arnoldi",
      accepts: (problem) => problem.eigenvalue !== undefined,
      solve: solveEigen,
    },
  ],
};
