import { evaluate, type Formula, keyOf, type Leaf, leavesOf, partial, type Unknown } from "@barycol/expression";
import type { CheckedProblem } from "@barycol/problem";
import type { InitialData } from "./initial-data";

/** The coefficient of σᵃ κᵇ is `[a][b]`. */
export type Characteristic = readonly (readonly number[])[];

/** The linearised equations with their coefficients frozen at a point of the initial state. */
export interface FrozenSymbol {
  /** The coefficients at a point, in an order that only `determinant` needs to know. */
  readonly coefficients: (point: readonly number[]) => number[];
  /** Their formulas, in that order. */
  readonly formulas: readonly Formula[];
  /** Coefficients that no accident makes vanish or cancel. */
  readonly generic: readonly number[];
  /** Whether those are the coefficients everywhere. */
  readonly isConstant: boolean;
  /** The determinant for solutions exp(σ t + κ d·x) along the direction d, which has an entry for each variable. */
  readonly determinant: (coefficients: readonly number[], direction: readonly number[]) => Characteristic;
}

/** Beyond this many unknowns, the determinant is replaced by the product of the entries of one pairing. */
const MOST_EXPANDED = 8;
const BASE = 1024;

/** By BASE a + b: the coefficient of σᵃ κᵇ, and the sum of its parts' magnitudes, against which it may cancel. */
type Polynomial = Map<number, readonly [number, number]>;

function addProduct(target: Polynomial, sign: number, left: Polynomial, right: Polynomial): Polynomial {
  for (const [p, [a, sizeA]] of left) {
    for (const [q, [b, sizeB]] of right) {
      const [value, size] = target.get(p + q) ?? [0, 0];
      target.set(p + q, [value + sign * a * b, size + sizeA * sizeB]);
    }
  }
  return target;
}

/** Expansion by minors, row after row, keyed by the columns used so far. */
function expand(entries: readonly ReadonlyMap<number, Polynomial>[]): Polynomial {
  let minors = new Map<number, Polynomial>([[0, new Map([[0, [1, 1]]])]]);
  for (const row of entries) {
    const next = new Map<number, Polynomial>();
    for (const [used, minor] of minors) {
      for (const [column, entry] of row) {
        if (used & (1 << column)) continue;
        let sign = 1;
        for (let later = used >> column; later > 0; later >>= 1) if (later & 1) sign = -sign;
        next.set(used | (1 << column), addProduct(next.get(used | (1 << column)) ?? new Map(), sign, minor, entry));
      }
    }
    minors = next;
  }
  return [...minors.values()][0] ?? new Map();
}

/** The product over the equations of the entry with the highest time derivative. */
function leadingProduct(entries: readonly ReadonlyMap<number, Polynomial>[]): Polynomial {
  const rank = (entry: Polynomial): number => Math.max(...entry.keys());
  return entries.reduce<Polynomial>(
    (product, row) =>
      addProduct(new Map(), 1, product, [...row.values()].sort((a, b) => rank(b) - rank(a))[0] ?? new Map()),
    new Map([[0, [1, 1]]]),
  );
}

/** Unless it is `whole`, it serves for short waves alone. */
export function frozenSymbol(problem: CheckedProblem, time: number, initial: InitialData, whole = false): FrozenSymbol {
  const terms = problem.equations.flatMap(({ residual }, equation) =>
    leavesOf(residual)
      .filter((leaf): leaf is Unknown => leaf.kind === "unknown" && !leaf.at)
      // In one equation with a time derivative, a term without derivatives adds only a bounded rate.
      .filter(
        (leaf) => whole || problem.unknowns.length > 1 || problem.orders[0][time] === 0 || leaf.orders.some(Boolean),
      )
      .map((leaf) => ({ equation, leaf, coefficient: partial(residual, leaf) })),
  );
  const starts = new Map<string, Formula>();
  const leafAt = (leaf: Leaf, point: readonly number[]): number => {
    if (leaf.kind !== "unknown") return 0;
    const key = keyOf(leaf);
    if (!starts.has(key)) starts.set(key, initial.derivative(leaf));
    return evaluate(starts.get(key) as Formula, point);
  };
  return {
    coefficients: (point) =>
      terms.map(({ coefficient }) => evaluate(coefficient, point, (leaf) => leafAt(leaf, point))),
    formulas: terms.map(({ coefficient }) => coefficient),
    generic: terms.map(({ coefficient }, j) =>
      coefficient.kind === "constant" ? coefficient.value : 1.5 + Math.sin(1 + j * j),
    ),
    isConstant: terms.every(({ coefficient }) => coefficient.kind === "constant"),
    determinant(coefficients, direction) {
      const entries = problem.equations.map(() => new Map<number, Polynomial>());
      terms.forEach(({ equation, leaf: { index, orders } }, j) => {
        const value = orders.reduce(
          (product, order, v) => (v === time ? product : product * direction[v] ** order),
          coefficients[j],
        );
        if (value === 0) return;
        const key = orders.reduce((sum, order, v) => sum + (v === time ? BASE : 1) * order, 0);
        const entry: Polynomial = entries[equation].get(index) ?? new Map();
        entries[equation].set(
          index,
          addProduct(entry, 1, new Map([[0, [1, 1]]]), new Map([[key, [value, Math.abs(value)]]])),
        );
      });
      const rows: number[][] = [];
      for (const [key, [value, size]] of (entries.length > MOST_EXPANDED ? leadingProduct : expand)(entries)) {
        if (!(Math.abs(value) > 1e-12 * size)) continue;
        const [a, b] = [Math.floor(key / BASE), key % BASE];
        while (rows.length <= a) rows.push([]);
        while (rows[a].length <= b) rows[a].push(0);
        rows[a][b] = value;
      }
      return rows;
    },
  };
}

/** The coefficients at each point, without the points where one is not finite and with rounding dust set to zero. */
export function sampleCoefficients(
  symbol: FrozenSymbol,
  points: readonly (readonly number[])[],
  others: readonly (readonly number[])[] = [],
): { point: readonly number[]; values: number[] }[] {
  if (symbol.isConstant) return [{ point: points[0], values: [...symbol.generic] }];
  const finiteAt = (list: typeof points): { point: readonly number[]; values: number[] }[] =>
    list
      .map((point) => ({ point, values: symbol.coefficients(point) }))
      .filter(({ values }) => values.every(Number.isFinite));
  const samples = finiteAt(points);
  const all = [...samples, ...finiteAt(others)];
  const largest = symbol.generic.map((_, j) => Math.max(...all.map(({ values }) => Math.abs(values[j]))));
  const distinct = new Map<string, (typeof samples)[number]>();
  for (const { point, values } of samples) {
    const cleaned = values.map((value, j) => (Math.abs(value) > 1e-13 * largest[j] ? value : 0));
    if (!distinct.has(cleaned.join())) distinct.set(cleaned.join(), { point, values: cleaned });
  }
  return [...distinct.values()];
}

/** Points that fill the domain evenly (Roberts's additive sequence), at the start or, if it is linear, at any time. */
export function spreadPoints(problem: CheckedProblem, time: number, count: number): number[][] {
  const strides = [0.618033988749895, 0.754877666246693, 0.569840290998053, 0.819172513396164];
  return Array.from({ length: count }, (_, j) =>
    problem.variables.map(
      ({ from, to }, v) => from + (to - from) * (v === time && !problem.linear ? 1e-9 : (0.4 + j * strides[v]) % 1),
    ),
  );
}
