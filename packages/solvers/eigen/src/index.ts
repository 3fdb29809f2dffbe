import type { Plugin } from "@barycol/registry";
import { solveEigen } from "./solve-eigen";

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
