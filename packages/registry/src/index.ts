export type { SolveOptions } from "./context";
export { type ConvergenceRow, type ConvergenceStudy, converge } from "./converge";
export type { Example, Family, Figure, ParameterNote } from "./family";
export { type GridErrors, gridErrors, type TestGrid } from "./grid-errors";
export { type MethodEntry, type MethodKind, methodKind } from "./method";
export type { Plugin } from "./plugin";
export { createRegistry, type Registry } from "./registry";
export { type ReproduceOptions, type Reproduction, reproduce } from "./reproduce";
export type { Progress, SolveContext, Solver } from "./solver";
