/**
 * A formula is an immutable graph of plain data, with parameters and definitions already put in and `diff`, `lap` and
 * primes already carried down to the unknowns. Variables and unknowns are referred to by their position in the scope.
 */
export type Formula =
  Constant | ImaginaryUnit | Variable | Scalar | Unknown | Operation | Tabulated | Caputo | Integral;

export interface Constant {
  readonly kind: "constant";
  readonly value: number;
}

export interface ImaginaryUnit {
  readonly kind: "imaginary";
}

/** An independent variable. Positions past the scope's own variables belong to variables of integration. */
export interface Variable {
  readonly kind: "variable";
  readonly index: number;
}

/** A named value that the caller supplies: an unknown constant, the eigenvalue, a component of the outward normal. */
export interface Scalar {
  readonly kind: "scalar";
  readonly name: string;
}

/** An unknown function or one of its derivatives. */
export interface Unknown {
  readonly kind: "unknown";
  readonly index: number;
  /** The order of the derivative in each of the scope's variables. */
  readonly orders: readonly number[];
  /** Where it is taken, for each variable, when that is not the outer point: `u(x=0)`, `u(s)`. */
  readonly at?: readonly (Formula | undefined)[];
}

/** Arithmetic (`+`, `-`, `*`, `/`, `^`, `negate`), a comparison, `if`, or a built-in function by its name. */
export interface Operation {
  readonly kind: "operation";
  readonly name: string;
  readonly operands: readonly Formula[];
}

/** A function of one variable that is known by other means than a formula, such as interpolated samples. */
export interface Table {
  readonly name: string;
  readonly evaluate: (x: number, order: number) => number;
  /** Arguments at and around its narrow features, which a grid might step over. They become breakpoints. */
  readonly landmarks?: readonly number[];
}

export interface Tabulated {
  readonly kind: "tabulated";
  readonly table: Table;
  readonly order: number;
  readonly argument: Formula;
}

/** A Caputo derivative from the start of the variable's interval. The order is positive and never an integer. */
export interface Caputo {
  readonly kind: "caputo";
  readonly operand: Formula;
  readonly variable: number;
  readonly order: number;
}

export interface Integral {
  readonly kind: "integral";
  readonly integrand: Formula;
  /** The position of the variable of integration. */
  readonly variable: number;
  readonly from: Formula;
  readonly to: Formula;
}
