export * from "./estimate";
export * from "./line";
export * from "./region";
export { eigenbasis } from "./separable/eigenbasis";
export { denseSolver } from "./solve/dense-solver";
export { equilibrate } from "./solve/equilibrate";
export { krylovBasis } from "./solve/krylov-basis";
export type {
  Factorization,
  LinearSolver,
  ShiftedSolver,
  SolverOptions,
} from "./solve/linear-solver";
export { automaticSolver, separableSolver } from "./solve/structured-solver";
export { fixedVariables, ordersIn } from "./space/assign-rows";
export { type BoxSpace, boxSpace } from "./space/box-space";
export { gridMethods } from "./space/grid-methods";
export {
  type Basis,
  type BoundaryTreatment,
  basisKind,
  boundaryKind,
  type Differentiation,
  differentiationKind,
  linearizationKind,
  linearSolverKind,
  mapKind,
  type NodeMap,
  nodesKind,
  type PieceRequest,
} from "./space/method-kinds";
export type {
  Derivative,
  JoinRow,
  Layout,
  PlacedCondition,
  RowBlock,
  SiteQuadrature,
  Sites,
  Space,
  Values,
} from "./space/space";
export { pieceEnds, variableAxis } from "./space/variable-axis";
export { applyLinearization } from "./system/apply-linearization";
export { discreteSystem, type Statement } from "./system/discrete-system";
export { heaviestAssignment, pairEquations } from "./system/pair-equations";
export { evaluateAt } from "./system/site-formula";
export type { DiscreteSystem, LinearForm, Linearization, Term } from "./system/system";
