export {
  type Complex,
  type ComplexMatrix,
  type ComplexVector,
  createComplexMatrix,
  createComplexVector,
  createMatrix,
  identity,
  type Matrix,
  type MatrixLike,
  matrixFrom,
  transpose,
} from "./dense/matrix";
export { type SingularValueDecomposition, svd, toMlMatrix } from "./dense/ml-matrix";
export {
  applyAlong,
  type ComplexProductOptions,
  multiply,
  multiplyComplex,
  multiplyComplexVector,
  multiplyVector,
  type ProductOptions,
  vectorProduct,
} from "./dense/product";
export { axpy, dot, norm2, normMax } from "./dense/vector";
export { type BandedMatrix, bandIndex, createBanded, factorBanded } from "./factor/banded";
export {
  type ComplexLU,
  type Factorization,
  factorComplexLU,
  factorLU,
  inverse,
  inverseComplex,
  type LU,
} from "./factor/lu";
export { factorComplexQR, factorQR, leastSquares, leastSquaresComplex, type QR, type QROptions } from "./factor/qr";
export { expm, expmComplex, phiMatrices, phiMatricesComplex } from "./functions/exponential";
export { phiValues, phiValuesComplex } from "./functions/phi-values";
export { type GmresOptions, type GmresResult, gmres, gmresComplex, type LinearMap } from "./iterative/gmres";
export { kernelPath } from "./kernels/workspace";
export { barycentricBatch } from "./pointwise/barycentric";
export { mapCos, mapExp, mapLog, mapSin, mapTanh } from "./pointwise/elementary";
export { type EigenOptions, type Eigensystem, type Eigenvalues, eigen, eigenComplex } from "./spectrum/eigen";
export { type ComplexSchur, complexSchur, type Schur, schur } from "./spectrum/schur";
export {
  solveComplexSylvester,
  solveComplexTriangularSylvester,
  solveSylvester,
  solveTriangularSylvester,
} from "./spectrum/sylvester";
export { eigenSymmetric, type SymmetricEigensystem, type SymmetricEigenvalues } from "./spectrum/symmetric";
export { cosineTransform, fft, inverseFft, inverseRealFft, realFft, type TransformOptions } from "./transform/fourier";
