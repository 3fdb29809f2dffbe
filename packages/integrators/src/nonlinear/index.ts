export { type ContinuationOptions, continuation, extrapolate, newtonHomotopy, type PathPoint } from "./continuation";
export { directIteration, partialIteration } from "./lagged";
export { linearizations } from "./linearizations";
export { newton } from "./newton";
export type {
  InverseJacobian,
  IterationOptions,
  IterationResult,
  NonlinearIteration,
  NonlinearSystem,
  Norm,
} from "./system";
