export {
  type AaaOptions,
  aaa,
  aaaComplex,
  type RationalApproximation,
  type RealRationalApproximation,
} from "./aaa/aaa";
export { type ApproximateOptions, type Approximation, approximate } from "./approximate";
export type { Basis } from "./basis";
export { cardinalRow, interpolationMatrix } from "./cardinal-row";
export { chebyshevDerivative, chebyshevIntegral, chebyshevSum, chopSeries } from "./chebyshev-series";
export { type ChebyshevKind, chebyshevCoefficients, chebyshevValues } from "./chebyshev-transform";
export { type Fit, type FitBasis, type FitOptions, fitSamples } from "./fit/fit-samples";
export { gapQuadrature } from "./gap-quadrature";
export { createInterpolant, type Interpolant, type InterpolantOptions, type RangeOptions } from "./interpolant";
export { type ExtensibleInterpolant, type LagrangeOptions, lagrangeInterpolant } from "./lagrange-interpolant";
export { lebesgueConstant } from "./lebesgue-constant";
export { type RationalOptions, rationalInterpolant } from "./rational-interpolant";
export {
  type DenoiseOptions,
  denoise,
  type GaussSampleOptions,
  type RegularizeOptions,
  regularize,
} from "./regularize";
export { setNegativeSum } from "./row-matrix";
export { checkBasis, checkValues } from "./samples";
export { type TensorInterpolant, tensorInterpolant } from "./tensor-interpolant";
export { type TrigonometricOptions, trigonometricInterpolant } from "./trigonometric-interpolant";
export { trigonometricMatrix, trigonometricRow } from "./trigonometric-row";
export {
  type ComplexInterpolant,
  complexInterpolant,
  type Interpolator,
  type JointInterpolant,
  type VectorInterpolant,
  vectorInterpolant,
} from "./vector-interpolant";
