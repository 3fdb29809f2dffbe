export type { Axis, AxisPiece, Grid, Interpolation } from "./axis";
export { createAxis, samplingMatrix, sidedNodes } from "./create-axis";
export { createGrid } from "./grid";
export {
  addKroneckerRow,
  applyKronecker,
  assembleKronecker,
  indicesOf,
  type KroneckerFactor,
  type KroneckerFactors,
  sizeOf,
  spreadAlong,
} from "./kronecker";
export { barycentricPiece, differencePiece, trigonometricPiece } from "./pieces";
export { type GridTerm, type PolarGrid, polarGrid } from "./polar-grid";
export type { AxisModes } from "./separable/axis-modes";
export { type AxisCoefficients, type AxisOperator, axisOperator, ratioOf } from "./separable/axis-operator";
export { type Block, blockOf, indicesUpTo, positionsOf } from "./separable/blocks";
export { type AxisCondition, type Elimination, eliminate } from "./separable/elimination";
export { fourierSymbol } from "./separable/fourier-modes";
export { createInterior, type Interior } from "./separable/interior";
export { type SchurSum, schurSum } from "./separable/schur-sum";
export { type AxisSymbol, addOuterProduct, type TensorModes, tensorModes } from "./separable/tensor-modes";
export type { Planes } from "./separable/transform";
export { rowFactor } from "./shifted-product";
