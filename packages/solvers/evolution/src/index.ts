import { isScattered } from "@barycol/discretization";
import { BarycolError } from "@barycol/errors";
import type { Plugin, Solver } from "@barycol/registry";
import { steady } from "@barycol/solver-steady";
import { analyzeEvolution, remembers } from "./evolution";
import { automaticMethod, timeKind, timeMethods } from "./methods";
import { marchOnNodes } from "./region/scattered-mesh";
import { schemeMethods } from "./schemes";

export { type Features, findFeatures } from "./analysis/landmarks";
export { analyzeEvolution, type Evolution, remembers } from "./evolution";
export type { Integrator, StartOptions } from "./march/integrator";
export { areApart, partedAt } from "./march/parting";
export { steppingMethod, type TimeMethod, timeKind } from "./methods";
export { missedPeakIn } from "./output/course";
export { fieldOf } from "./output/field";
export { instantSlab, type Slab, steppedSlab } from "./output/slab";
export { refuseSign } from "./schemes/refuse-sign";
export type { Effort } from "./space/axis-plan";
export { initialMesh } from "./space/initial-mesh";
export type { Mesh } from "./space/mesh";
export type { SemiDiscrete } from "./space/semi-discrete";
export { type SpaceStatement, spaceStatement } from "./space/statement";
export { transferState } from "./space/transfer";

const solver: Solver = {
  name: "evolution",
  summary: "Time-dependent equations, adaptive in space and time",
  accepts: ({ time, eigenvalue, equations }) =>
    time !== undefined && !eigenvalue && !equations.some(({ residual }) => remembers(residual, time)),
  solve(problem, context) {
    if (problem.scalars.length > 0) {
      throw new BarycolError(
        "UNSUPPORTED",
        `The scalar ${problem.scalars[0].name} cannot be found while t is marched. Make it a parameter, and sweep or search over it.`,
        { place: { path: ["scalars"] } },
      );
    }
    const name = problem.method.time;
    const method = name === undefined ? automaticMethod : context.method(timeKind, name);
    const analyzed = analyzeEvolution(problem);
    return isScattered(problem) ? marchOnNodes(method, analyzed, context) : method(analyzed, context);
  },
};

export const evolution: Plugin = {
  name: "solver-evolution",
  requires: [steady],
  solvers: [solver],
  methods: [...timeMethods, ...schemeMethods],
};
