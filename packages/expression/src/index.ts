export { bisect } from "./bisect";
export { breakpointsOf } from "./breakpoints";
export { type BoundProgram, compile, type GridInput, type GridValues, type Program } from "./compile";
export {
  add,
  call,
  caputo,
  constant,
  divide,
  imaginary,
  integral,
  isConstant,
  multiply,
  negate,
  power,
  scalar,
  subtract,
  sum,
  unknown,
  variable,
} from "./construct";
export { derivativeOf, differentiate, partial, takeAt } from "./differentiate";
export { enclose, type Interval } from "./enclose";
export { evaluate } from "./evaluate";
export { formatFormula } from "./format";
export type * from "./formula";
export { createFeatureFinder, type FeatureFinder, type HiddenFeature, type SampledAxis } from "./hidden-features";
export { dependsOn, holdsUnknown, isLinear, type Leaf, leavesOf, termsOf, variablesOf, visit } from "./inspect";
export { keyOf } from "./key";
export { type FreeName, freeNames } from "./language/free-names";
export { functionNames } from "./language/functions";
export { canonicalName } from "./language/greek";
export { formulaLimits } from "./language/limits";
export { createReader, parseFormula, type Reader } from "./language/reader";
export type { Scope } from "./language/scope";
export { type Token, tokenize } from "./language/tokenize";
export { toLatex, typeset } from "./latex";
export { nearestName } from "./nearest-name";
export { type Integrand, integrate, type Quadrature } from "./quadrature";
export { besselj } from "./special/bessel";
export { erf, erfc } from "./special/erf";
export { gamma } from "./special/gamma";
export { mittagLeffler } from "./special/mittag-leffler";
export { type ComplexFormula, splitComplex } from "./split-complex";
export { substitute } from "./substitute";
export { switchesOf } from "./switches";
