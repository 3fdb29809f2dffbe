import { call, constant, imaginary, ONE } from "../construct";
import type { Formula } from "../formula";

const UNARY =
  "sin cos tan asin acos atan sinh cosh tanh sech asinh acosh atanh exp expm1 log log1p log10 sqrt abs sign heaviside erf erfc gamma re im conj";

/** Each function of the language, with how it is written and the least and most arguments that it takes. */
export const FUNCTIONS: ReadonlyMap<string, readonly [usage: string, least: number, most: number]> = new Map([
  ...[...UNARY.split(" "), "ln", "Gamma", "arcsin", "arccos", "arctan"].map(
    (name): [string, [string, number, number]] => [name, ["x", 1, 1]],
  ),
  ["atan2", ["y, x", 2, 2]],
  ["hypot", ["a, b", 2, 2]],
  ["polygamma", ["order, x", 2, 2]],
  ["min", ["a, b, …", 2, 100]],
  ["max", ["a, b, …", 2, 100]],
  ["besselj", ["order, x", 2, 2]],
  ["mittag_leffler", ["alpha, z) or mittag_leffler(alpha, beta, z", 2, 4]],
  ["if", ["x < 0, a, b", 3, 3]],
  ["noise", ["seed", 1, 1]],
  ["diff", ["formula, x) or diff(formula, x, 2", 2, 3]],
  ["lap", ["formula", 1, 1]],
  ["caputo", ["u, t, alpha", 3, 3]],
  ["int", ["formula, s, from, to", 4, 4]],
  ["integral", ["formula, s, from, to", 4, 4]],
]);

/** The names of the built-in functions, for completion and highlighting. */
export const functionNames: readonly string[] = [...FUNCTIONS.keys()];

export const CONSTANTS: ReadonlyMap<string, Formula> = new Map<string, Formula>([
  ["pi", constant(Math.PI)],
  ["e", constant(Math.E)],
  ["i", imaginary],
]);

/** A function that only needs the values of its arguments. */
export function applyFunction(name: string, operands: Formula[]): Formula {
  if (name === "min" || name === "max") return operands.reduce((a, b) => call(name, a, b));
  if (name === "mittag_leffler" && operands.length === 2) return call(name, operands[0], ONE, operands[1]);
  return call(name === "ln" ? "log" : name === "Gamma" ? "gamma" : name.replace(/^arc/, "a"), ...operands);
}
