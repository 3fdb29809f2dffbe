import type { Formula, Operation, Tabulated } from "./formula";
import { isLeaf, type Leaf } from "./inspect";
import { keyOf } from "./key";
import { operationNamed } from "./operations";
import { memoize } from "./substitute";

export type Interval = readonly [low: number, high: number];

const ANYTHING: Interval = [-Infinity, Infinity];
/** Functions that are monotone on their domain, with that domain. */
const MONOTONE: ReadonlyMap<string, Interval> = new Map([
  ..."negate atan sinh tanh asinh exp expm1 sign heaviside erf erfc re conj"
    .split(" ")
    .map((name): [string, Interval] => [name, ANYTHING]),
  ...["log", "log10", "sqrt"].map((name): [string, Interval] => [name, [0, Infinity]]),
  ...["asin", "acos", "atanh"].map((name): [string, Interval] => [name, [-1, 1]]),
  ["log1p", [-1, Infinity]],
  ["acosh", [1, Infinity]],
]);
/** Where Γ is least on the positive axis. */
const GAMMA_MINIMUM = 1.4616321449683622;

function hull(...values: number[]): Interval {
  const low = Math.min(...values);
  return Number.isNaN(low) ? ANYTHING : [low, Math.max(...values)];
}

const holds = (a: Interval, x: number): boolean => a[0] <= x && x <= a[1];
const magnitude = (a: Interval): Interval => hull(Math.abs(a[0]), Math.abs(a[1]), holds(a, 0) ? 0 : Math.abs(a[0]));
const corners = (f: (x: number, y: number) => number, a: Interval, b: Interval): Interval =>
  hull(f(a[0], b[0]), f(a[0], b[1]), f(a[1], b[0]), f(a[1], b[1]));
const times = (a: Interval, b: Interval): Interval => corners((x, y) => (x === 0 || y === 0 ? 0 : x * y), a, b);
/** Whether the interval holds `phase` plus a multiple of `period`. */
const meets = (a: Interval, phase: number, period: number): boolean =>
  Math.ceil((a[0] - phase) / period) * period + phase <= a[1];

function reciprocal(a: Interval): Interval {
  if (a[0] < 0 && a[1] > 0) return ANYTHING;
  return [a[1] === 0 ? -Infinity : 1 / a[1], a[0] === 0 ? Infinity : 1 / a[0]];
}

function raise(a: Interval, b: Interval): Interval {
  const n = b[0];
  if (n !== b[1] && a[0] < 0 && Math.ceil(n) <= b[1]) {
    // A negative base has a power of either sign wherever the exponent is whole.
    const [, largest] = corners(Math.pow, magnitude(a), b);
    return [-largest, largest];
  }
  if (n !== b[1] || !Number.isInteger(n)) return corners(Math.pow, [Math.max(a[0], 0), a[1]], b);
  if (n < 0) return reciprocal(raise(a, [-n, -n]));
  return corners(Math.pow, n % 2 === 0 ? magnitude(a) : a, b);
}

function encloseOperation({ name, operands }: Operation, parts: Interval[]): Interval {
  const [a, b, c] = parts;
  const f = operationNamed(name);
  if (parts.every(([low, high]) => low === high)) return hull(f(...parts.map(([low]) => low)));
  const domain = MONOTONE.get(name);
  if (domain) return hull(f(Math.max(a[0], domain[0])), f(Math.min(a[1], domain[1])));
  switch (name) {
    case "+":
    case "-":
    case "min":
    case "max":
    case "<":
    case "<=":
    case ">":
    case ">=":
      return corners(f, a, b);
    case "==":
    case "!=":
      return a[1] < b[0] || b[1] < a[0] ? hull(f(0, 1)) : [0, 1];
    case "*":
      return keyOf(operands[0]) === keyOf(operands[1]) ? raise(a, [2, 2]) : times(a, b);
    case "/":
      return times(a, reciprocal(b));
    case "^":
      return raise(a, b);
    case "if":
      return !holds(a, 0) ? b : a[0] === a[1] ? c : hull(...b, ...c);
    case "abs":
    case "cosh":
    case "sech":
      return hull(...magnitude(a).map((x) => f(x)));
    case "hypot":
      return corners(f, magnitude(a), magnitude(b));
    case "sin":
    case "cos": {
      const crest = name === "sin" ? Math.PI / 2 : 0;
      if (!(a[1] - a[0] < 2 * Math.PI)) return [-1, 1];
      const [low, high] = hull(f(a[0]), f(a[1]));
      return [meets(a, crest + Math.PI, 2 * Math.PI) ? -1 : low, meets(a, crest, 2 * Math.PI) ? 1 : high];
    }
    case "tan":
      return meets(a, Math.PI / 2, Math.PI) ? ANYTHING : hull(f(a[0]), f(a[1]));
    case "atan2":
      return holds(a, 0) && b[0] <= 0 ? [-Math.PI, Math.PI] : corners(f, a, b);
    case "im":
      return [0, 0];
    case "gamma":
      return a[0] > 0 ? hull(f(a[0]), f(a[1]), f(holds(a, GAMMA_MINIMUM) ? GAMMA_MINIMUM : a[0])) : ANYTHING;
    case "besselj": {
      // |J| and |J′| are at most 1 for order 0 and for orders from 1.
      if (a[0] !== a[1] || !(Number.isInteger(a[0]) || a[0] >= 1)) return a[0] >= 0 ? [-1, 1] : ANYTHING;
      const [middle, radius] = [f(a[0], (b[0] + b[1]) / 2), (b[1] - b[0]) / 2];
      return Number.isNaN(middle) ? [-1, 1] : [Math.max(-1, middle - radius), Math.min(1, middle + radius)];
    }
    case "mittag_leffler": {
      // Increasing on the positive axis; on the negative one too if α ≤ 1 and β ≥ α (Schneider 1996).
      const monotone = a[0] === a[1] && b[0] === b[1] && b[0] > 0 && (c[0] >= 0 || (a[0] <= 1 && b[0] >= a[0]));
      return monotone ? hull(...c.map((z) => f(a[0], b[0], z, parts[3]?.[0]))) : ANYTHING;
    }
    default:
      return ANYTHING;
  }
}

const encloseTable = ({ table, order }: Tabulated, [low, high]: Interval): Interval =>
  low === high ? hull(table.evaluate(low, order)) : ANYTHING;

/**
 * Bounds on a real formula over a box, which gives an interval for each variable. They hold up to rounding wherever
 * the formula is defined, tighten as the box shrinks, and are infinite where nothing is known, as for tables of samples.
 */
export function enclose(
  f: Formula,
  box: readonly Interval[],
  leaf: (leaf: Leaf) => Interval = () => ANYTHING,
): Interval {
  return memoize<Interval>((node, recur) => {
    if (node.kind === "constant") return [node.value, node.value];
    if (node.kind === "variable") return box[node.index] ?? ANYTHING;
    if (node.kind === "operation") return encloseOperation(node, node.operands.map(recur));
    if (node.kind === "tabulated") return encloseTable(node, recur(node.argument));
    if (node.kind === "imaginary") return ANYTHING;
    if (node.kind !== "integral" || isLeaf(node as Formula)) return leaf(node);
    const [from, to] = [recur(node.from), recur(node.to)];
    const inner = [...box];
    inner[node.variable] = hull(...from, ...to);
    return times(hull(to[0] - from[1], to[1] - from[0]), enclose(node.integrand, inner, leaf));
  })(f);
}
