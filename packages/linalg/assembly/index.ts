// Inner loops are exported only to keep them from being inlined. An engine swaps in optimised code between calls,
// so a loop that is inlined into one long call would run unoptimised to its end.

export { factorBanded, solveBanded, solveBandedTransposed } from "./banded";
export { interpolate } from "./barycentric";
export { chainAcross, chainDown } from "./bulge";
export { passOfFour, passOfOdd, passOfTwo } from "./butterflies";
export { iterateComplex } from "./complex-schur";
export { mapExp, mapLog, mapSine, mapTanh } from "./elementary";
export { untangle } from "./fourier";
export { iterateReal, sweepFrancis } from "./francis";
export { reducePanel, reduceToHessenberg } from "./hessenberg";
export { factorQR, formQ, solveQR } from "./householder";
export { factorLU, factorPanel, solveLU, solveLUMatrix, solveLUTransposed } from "./lu";
export { clear, copy, setGap, transpose } from "./memory";
export { addMatrixVector, multiplyPlanes, multiplyTiles, packPanel } from "./product";
export { schurVectors, solveSylvester } from "./schur-solves";
export { gather, gatherComplex, scatter, scatterComplex, transformAxis } from "./transforms";
export { iterateSymmetric, sweepTridiagonal } from "./tridiagonal";
export { largest, scale } from "./vector";
