export { type MethodEntry, type MethodKind, methodKind } from "./method";
export type { Plugin } from "./plugin";
export type { Progress, SolveContext, Solver } from "./solver";
