import type { Constant, Formula, ImaginaryUnit, Scalar, Unknown, Variable } from "./formula";
import { operationNamed } from "./operations";

export const constant = (value: number): Constant => ({ kind: "constant", value });
export const variable = (index: number): Variable => ({ kind: "variable", index });
export const scalar = (name: string): Scalar => ({ kind: "scalar", name });
export const imaginary: ImaginaryUnit = { kind: "imaginary" };
export const ZERO: Formula = { kind: "constant", value: 0 };
export const ONE: Formula = { kind: "constant", value: 1 };

export function unknown(index: number, orders: readonly number[], at?: readonly (Formula | undefined)[]): Unknown {
  return at?.some(Boolean) ? { kind: "unknown", index, orders, at } : { kind: "unknown", index, orders };
}

/** Whether the formula is the literal number `value`. */
export const isConstant = (f: Formula, value: number): boolean => f.kind === "constant" && f.value === value;

/** Constants are folded unless the result is not finite, so that `sqrt(-1)` can still be read as a complex number. */
function fold(name: string, operands: readonly Formula[]): Formula {
  const values: number[] = [];
  for (const operand of operands) {
    if (operand.kind !== "constant") return { kind: "operation", name, operands };
    values.push(operand.value);
  }
  const value = operationNamed(name)(...values);
  return Number.isFinite(value) ? constant(value + 0) : { kind: "operation", name, operands };
}

export function add(a: Formula, b: Formula): Formula {
  return isConstant(a, 0) ? b : isConstant(b, 0) ? a : fold("+", [a, b]);
}

export function subtract(a: Formula, b: Formula): Formula {
  return isConstant(b, 0) ? a : isConstant(a, 0) ? negate(b) : fold("-", [a, b]);
}

export function negate(a: Formula): Formula {
  return a.kind === "operation" && a.name === "negate" ? a.operands[0] : fold("negate", [a]);
}

export function multiply(a: Formula, b: Formula): Formula {
  if (b.kind === "constant" && a.kind !== "constant") return multiply(b, a);
  if (a.kind === "constant") {
    if (a.value === 0) return ZERO;
    if (a.value === 1) return b;
    if (a.value === -1) return negate(b);
    if (b.kind === "operation" && b.name === "*" && b.operands[0].kind === "constant") {
      const factor = a.value * b.operands[0].value;
      if (factor !== 0 && Number.isFinite(factor)) return multiply(constant(factor), b.operands[1]);
    }
  }
  return fold("*", [a, b]);
}

export function divide(a: Formula, b: Formula): Formula {
  return isConstant(b, 1) || (isConstant(a, 0) && !isConstant(b, 0)) ? a : fold("/", [a, b]);
}

export function power(base: Formula, exponent: Formula): Formula {
  return isConstant(exponent, 0) ? ONE : isConstant(exponent, 1) ? base : fold("^", [base, exponent]);
}

/** Any operation by its name: a function, a comparison, `if`, or arithmetic. */
export function call(name: string, ...operands: Formula[]): Formula {
  const [a, b, c] = operands;
  switch (name) {
    case "+":
      return add(a, b);
    case "-":
      return subtract(a, b);
    case "*":
      return multiply(a, b);
    case "/":
      return divide(a, b);
    case "^":
      return power(a, b);
    case "negate":
      return negate(a);
    case "if":
      if (a.kind === "constant") return a.value === 0 ? c : b;
      if (b.kind === "constant" && isConstant(c, b.value)) return b;
  }
  return fold(name, operands);
}

/** The sum as a balanced tree, so that a long series does not make a deep formula. */
export function sum(terms: readonly Formula[]): Formula {
  if (terms.length < 2) return terms[0] ?? ZERO;
  const half = (terms.length + 1) >> 1;
  return add(sum(terms.slice(0, half)), sum(terms.slice(half)));
}

export function integral(integrand: Formula, variable: number, from: Formula, to: Formula): Formula {
  return isConstant(integrand, 0) ? ZERO : { kind: "integral", integrand, variable, from, to };
}

export function caputo(operand: Formula, variable: number, order: number): Formula {
  return operand.kind === "constant" ? ZERO : { kind: "caputo", operand, variable, order };
}
