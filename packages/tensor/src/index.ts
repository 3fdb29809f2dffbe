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
export { type PolarGrid, polarGrid } from "./polar-grid";
export { type AxisOperator, axisOperator, ratioOf } from "./separable/axis-operator";
export { blockOf, indicesUpTo, positionsOf } from "./separable/blocks";
export { type AxisCondition, type Elimination, eliminate } from "./separable/elimination";
export { fourierSymbol } from "./separable/fourier-modes";
export { createInterior, type Interior } from "./separable/interior";
export { schurSum } from "./separable/schur-sum";
export { addOuterProduct, type TensorModes, tensorModes } from "./separable/tensor-modes";
export type { Planes } from "./separable/transform";
export { rowFactor } from "./shifted-product";
