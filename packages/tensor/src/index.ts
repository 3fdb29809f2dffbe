export type { Axis, AxisPiece, Grid, Interpolation } from "./axis";
export { createAxis, samplingMatrix, sidedNodes } from "./create-axis";
export { createGrid } from "./grid";
export { addKroneckerRow, applyKronecker, assembleKronecker, indicesOf, type KroneckerFactors, sizeOf, spreadAlong } from "./kronecker";
export { barycentricPiece, differencePiece, trigonometricPiece } from "./pieces";
