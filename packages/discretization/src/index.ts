export * from "./estimate";
export * from "./line";
export type {
  Eigenbasis,
  Factorization,
  LinearSolver,
  ShiftedSolver,
  SolverOptions,
  SplitVector,
} from "./solve/linear-solver";
export type {
  Derivative,
  Layout,
  PlacedCondition,
  RowBlock,
  SiteQuadrature,
  Sites,
  Space,
  Values,
} from "./space/space";
export type { DiscreteSystem, Inputs, LinearForm, Linearization, Term } from "./system/system";
