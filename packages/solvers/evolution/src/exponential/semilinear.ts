import {
  constant,
  type Formula,
  isConstant,
  isLinear,
  leavesOf,
  multiply,
  partial,
  substitute,
  sum,
  termsOf,
  type Unknown,
} from "@barycol/expression";
import type { ModalSystem } from "@barycol/integrators";
import type { SemiDiscrete } from "../space/semi-discrete";

/** A constant times a derivative of an unknown. */
export interface ConstantTerm {
  readonly leaf: Unknown;
  readonly coefficient: number;
}

/** One equation as mass u_t + linear u + rest = 0, where the first two have constant coefficients. */
export interface SemilinearEquation {
  readonly mass: readonly ConstantTerm[];
  readonly linear: readonly ConstantTerm[];
  readonly rest: readonly Formula[];
}

/** Where the steps begin. */
export interface Outset {
  readonly instant: number;
  readonly state: Float64Array;
  /** The largest magnitude that each unknown has reached. It is kept up to date. */
  readonly magnitudes: Float64Array;
}

export interface Modal extends ModalSystem {
  /** Whether the forcing holds derivatives, and whether they carry waves that no higher linear term rules. */
  readonly differentiates: boolean;
  readonly travels: boolean;
}

export function forcingKind(equations: readonly SemilinearEquation[], time: number): Omit<Modal, keyof ModalSystem> {
  const differentiates = leavesOf(equations.flatMap(({ rest }) => rest)).some(
    (leaf) => leaf.kind === "unknown" && leaf.orders.some(Boolean),
  );
  const isLow = equations.every(
    ({ linear, mass }) => mass.length <= 1 && linear.every(({ leaf }) => spaceOrder(leaf, time) <= 2),
  );
  return { differentiates, travels: differentiates && isLow };
}

/** A multiple of a sum, with the factor carried into the terms, where it merges with their own. */
export function scaledSum(factor: number, terms: readonly Formula[]): Formula {
  return sum(terms.map((term) => multiply(constant(factor), term)));
}

export function spaceOrder({ orders }: Unknown, time: number): number {
  return orders.reduce((total, order, v) => total + (v === time ? 0 : order), 0);
}

export function constantTerm(term: Formula): ConstantTerm | undefined {
  const [leaf, other] = leavesOf(term);
  if (leaf?.kind !== "unknown" || other || leaf.at) return undefined;
  const slope = partial(term, leaf);
  const atZero = (): Formula => substitute(term, (node) => (node.kind === "unknown" ? constant(0) : undefined));
  return slope.kind === "constant" && isLinear(term) && isConstant(atZero(), 0)
    ? { leaf, coefficient: slope.value }
    : undefined;
}

/**
 * Splits each equation, taking into the linear part the constant terms that `admits` lets in. Undefined unless all are
 * of first order in time and what is left is mild: of lower order in space than the linear part, or of first order.
 * The equations of `potentials` are left empty.
 */
export function splitSemilinear(
  { evolution, statement }: SemiDiscrete,
  admits: (leaf: Unknown, equation: number) => boolean,
  potentials: ReadonlyMap<number, { readonly lift: number }> = new Map(),
): SemilinearEquation[] | undefined {
  const { time, orders } = evolution;
  if (orders.some((order, k) => order !== 1 && !potentials.has(k))) return undefined;
  const equations: SemilinearEquation[] = [];
  for (const [k, { residual }] of statement.equations.entries()) {
    const [mass, linear, rest]: [ConstantTerm[], ConstantTerm[], Formula[]] = [[], [], []];
    for (const term of potentials.has(k) ? [] : termsOf(residual)) {
      const pure = constantTerm(term);
      if (pure && admits(pure.leaf, k)) (pure.leaf.orders[time] > 0 ? mass : linear).push(pure);
      else rest.push(term);
    }
    const highest = Math.max(0, ...[...linear, ...mass].map(({ leaf }) => spaceOrder(leaf, time)));
    const isMild = leavesOf(rest).every(
      (leaf) =>
        leaf.kind === "unknown" &&
        !leaf.at &&
        leaf.orders[time] === 0 &&
        spaceOrder(leaf, time) + (potentials.get(leaf.index)?.lift ?? 0) <= Math.max(1, highest > 2 ? highest - 2 : 0),
    );
    if ((mass.length === 0 && !potentials.has(k)) || !isMild) return undefined;
    equations.push({ mass, linear, rest });
  }
  return equations;
}
