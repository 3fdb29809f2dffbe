import { BarycolError } from "@barycol/errors";
import { besselj } from "./special/bessel";
import { erf, erfc } from "./special/erf";
import { gamma, polygamma } from "./special/gamma";
import { mittagLeffler } from "./special/mittag-leffler";

type Real = (...values: number[]) => number;

/** A comparison with NaN has no truth value, and must not quietly choose a branch. */
const truth = (holds: boolean, a: number, b: number): number => (Number.isNaN(a) || Number.isNaN(b) ? NaN : +holds);

const OPERATIONS: ReadonlyMap<string, Real> = new Map<string, Real>([
  ["+", (a, b) => a + b],
  ["-", (a, b) => a - b],
  ["*", (a, b) => a * b],
  ["/", (a, b) => a / b],
  ["^", (a, b) => a ** b],
  ["negate", (a) => -a],
  ["<", (a, b) => truth(a < b, a, b)],
  ["<=", (a, b) => truth(a <= b, a, b)],
  [">", (a, b) => truth(a > b, a, b)],
  [">=", (a, b) => truth(a >= b, a, b)],
  ["==", (a, b) => truth(a === b, a, b)],
  ["!=", (a, b) => truth(a !== b, a, b)],
  ["if", (test, a, b) => (test ? a : test === 0 ? b : NaN)],
  ["sin", Math.sin],
  ["cos", Math.cos],
  ["tan", Math.tan],
  ["asin", Math.asin],
  ["acos", Math.acos],
  ["atan", Math.atan],
  ["atan2", Math.atan2],
  ["sinh", Math.sinh],
  ["cosh", Math.cosh],
  ["tanh", Math.tanh],
  ["sech", (x) => 1 / Math.cosh(x)],
  ["asinh", Math.asinh],
  ["acosh", Math.acosh],
  ["atanh", Math.atanh],
  ["exp", Math.exp],
  ["expm1", Math.expm1],
  ["log", Math.log],
  ["log1p", Math.log1p],
  ["log10", Math.log10],
  ["sqrt", Math.sqrt],
  ["hypot", Math.hypot],
  ["abs", Math.abs],
  ["sign", Math.sign],
  ["heaviside", (x) => (Math.sign(x) + 1) / 2],
  ["min", Math.min],
  ["max", Math.max],
  ["erf", erf],
  ["erfc", erfc],
  ["gamma", gamma],
  ["polygamma", polygamma],
  ["besselj", besselj],
  ["mittag_leffler", mittagLeffler],
  ["re", (x) => x],
  ["im", (x) => x - x],
  ["conj", (x) => x],
]);

/** What an operation does to real numbers. */
export function operationNamed(name: string): Real {
  const operation = OPERATIONS.get(name);
  if (!operation) throw new BarycolError("UNKNOWN_NAME", `There is no operation called ${name}.`);
  return operation;
}
