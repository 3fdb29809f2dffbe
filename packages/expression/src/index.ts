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
export { differentiate, partial, takeAt } from "./differentiate";
export { evaluate } from "./evaluate";
export type * from "./formula";
export { dependsOn, holdsUnknown, isLinear, type Leaf, leavesOf, termsOf, variablesOf, visit } from "./inspect";
export { keyOf } from "./key";
export { type Integrand, integrate, type Quadrature } from "./quadrature";
export { type ComplexFormula, splitComplex } from "./split-complex";
export { substitute } from "./substitute";
