import { BarycolError, counted } from "@barycol/errors";
import {
  constant,
  derivativeOf,
  divide,
  evaluate,
  type Formula,
  holdsUnknown,
  isConstant,
  leavesOf,
  negate,
  partial,
  substitute,
  takeAt,
  type Unknown,
  variablesOf,
} from "@barycol/expression";
import type { CheckedProblem, Condition } from "@barycol/problem";

export interface InitialData {
  /** By order in time and then by unknown, as formulas in the space variables. Those that no condition gives are 0. */
  readonly levels: readonly (readonly Formula[])[];
  /** Any derivative of an unknown at the start. */
  readonly derivative: (leaf: Unknown) => Formula;
}

const ZERO = constant(0);

function inSpace(formula: Formula, orders: readonly number[], time: number): Formula {
  return derivativeOf(formula, orders.with(time, 0));
}

/** The value of the leaf that makes the residual vanish, if the residual gives it outright. */
function isolate(residual: Formula, leaf: Unknown, sameLevel: (node: Formula) => boolean): Formula | undefined {
  const leaves = leavesOf(residual);
  if (leaves.filter(sameLevel).length > 1) return undefined;
  const slope = partial(residual, leaf);
  if (isConstant(slope, 0)) return undefined;
  if (!holdsUnknown(slope))
    return divide(negate(substitute(residual, (node) => (sameLevel(node) ? ZERO : undefined))), slope);
  if (leaves.length > 1 || variablesOf(residual).length > 0) return undefined;
  for (let iteration = 0, value = 1; iteration < 200; iteration++) {
    const move = evaluate(residual, [], () => value) / evaluate(slope, [], () => value);
    if (Math.abs(move) <= 4 * Number.EPSILON * Math.abs(value)) return constant(value - move);
    value -= Number.isFinite(evaluate(residual, [], () => value - move)) ? move : value / 2;
  }
  return undefined;
}

/**
 * Solves the conditions at the start for the unknowns and their time derivatives, by elimination. A wrong count is
 * returned rather than thrown, since an ill-posed equation is the graver fault and is reported first.
 */
export function initialData(
  problem: CheckedProblem,
  time: number,
  conditions: readonly Condition[],
): { initial: InitialData; fault?: BarycolError } {
  const { name, from } = problem.variables[time];
  const orders = problem.orders.map((row) => row[time]);
  const label = (unknown: number, level: number): string => {
    const quantity = problem.quantities.find(({ re, im }) => re === unknown || im === unknown);
    return `${quantity?.name}${level > 0 ? `_${name.repeat(level)}` : ""}(${name}=${from})`;
  };
  const found = Array.from({ length: Math.max(1, ...orders) }, () => new Map<number, Formula>());
  const known = (formula: Formula): Formula =>
    substitute(formula, (node) => {
      const value = node.kind === "unknown" ? found[node.orders[time]]?.get(node.index) : undefined;
      return node.kind === "unknown" && value
        ? takeAt(inSpace(known(value), node.orders, time), node.at ?? [])
        : undefined;
    });
  /** An unknown without a time derivative may still be given, as a first guess. */
  const isOpen = (leaf: Formula): leaf is Unknown =>
    leaf.kind === "unknown" &&
    !leaf.at &&
    leaf.orders.every((order, v) => (v === time ? order < Math.max(1, orders[leaf.index]) : order === 0));
  const settle = ({ residual: typed }: Condition): boolean => {
    const residual = known(typed);
    for (const leaf of leavesOf(residual)
      .filter(isOpen)
      .sort((a, b) => b.orders[time] - a.orders[time])) {
      const value = isolate(
        residual,
        leaf,
        (node) => node.kind === "unknown" && node.index === leaf.index && node.orders[time] === leaf.orders[time],
      );
      if (value) found[leaf.orders[time]].set(leaf.index, value);
      if (value) return true;
    }
    return false;
  };

  const [unused] = conditions.filter((condition) => !settle(condition)).filter((condition) => !settle(condition));
  let fault: BarycolError | undefined;
  if (unused) {
    const { residual, place } = unused;
    if (leavesOf(known(residual)).some((leaf) => leaf.kind === "unknown" && leaf.orders[time] < orders[leaf.index])) {
      throw new BarycolError(
        "UNSUPPORTED",
        `This initial condition cannot be solved for a starting value. Write it as ${label(0, 0)} = formula.`,
        { place },
      );
    }
    const unknown = leavesOf(residual).find((leaf) => leaf.kind === "unknown")?.index ?? 0;
    const wanted = Array.from({ length: orders[unknown] }, (_, level) => label(unknown, level)).join(" and ");
    const message = `There are too many conditions at ${name} = ${from}: the equations are of order ${orders[unknown]} in ${name} for ${problem.unknowns[unknown]}, so they take ${wanted ? `only ${wanted}` : "none"}. Remove this one.`;
    fault ??= new BarycolError("CONDITIONS", message, { place });
  }
  const levels = found.map((values, level) =>
    orders.map((order, unknown) => {
      const value = values.get(unknown);
      if (!value && level < order) {
        const message = `${problem.unknowns[unknown]} has derivatives of order ${order} in ${name}, so it needs ${counted(order, "condition")} at ${name} = ${from}. Add ${label(unknown, level)} = ….`;
        fault ??= new BarycolError("CONDITIONS", message, { place: { path: ["conditions"] } });
      }
      return value ? known(value) : level === 0 ? (problem.guess[unknown] ?? ZERO) : ZERO;
    }),
  );
  if (levels.flat().some(holdsUnknown)) {
    throw (
      fault ??
      new BarycolError(
        "UNSUPPORTED",
        `An initial condition depends on a value that only the equations give. Write each as ${label(0, 0)} = formula.`,
        { place: { path: ["conditions"] } },
      )
    );
  }
  const derivative = (leaf: Unknown): Formula =>
    takeAt(inSpace(levels[leaf.orders[time]]?.[leaf.index] ?? ZERO, leaf.orders, time), leaf.at ?? []);
  return { initial: { levels, derivative }, fault };
}
