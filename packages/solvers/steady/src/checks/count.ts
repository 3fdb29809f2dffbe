import { fixedVariables, heaviestAssignment, ordersIn } from "@barycol/discretization";
import { BarycolError, counted, type Warning } from "@barycol/errors";
import type { CheckedProblem } from "@barycol/problem";
import { type CoefficientOf, nearSide } from "./coefficients";
import { isSingleNumber } from "./free-constants";
import { objection } from "./objection";

/** The conditions that one variable has and needs. */
export interface Tally {
  /** The order of the system in it: that of the determinant of its symbol. */
  readonly order: number;
  readonly ends: readonly [number, number];
  /** Those that link both ends, or lie elsewhere. */
  readonly others: number;
}

export function tallyOf(problem: CheckedProblem, variable: number): Tally {
  const { equations, unknowns, conditions, variables } = problem;
  const orders = equations.map(({ residual }) =>
    ordersIn(residual, variable, unknowns.length).map((order) => (order < 0 ? -100 : order)),
  );
  const order = heaviestAssignment(orders).reduce((sum, equation, k) => sum + Math.max(0, orders[equation][k]), 0);
  const own = conditions.filter(
    (condition) =>
      !isSingleNumber(condition, problem) && fixedVariables(condition, [...variables.keys()]).includes(variable),
  );
  const [first, second] = [0, 1].map(
    (end) => own.filter(({ location }) => location.kind === "side" && location.end === end).length,
  );
  return {
    order,
    ends: [first, second],
    others: own.length - first - second - (variables.length === 1 ? problem.scalars.length : 0),
  };
}

/** How many conditions boundedness replaces at an end where a leading coefficient vanishes beside the next, as on an axis. */
function waived(
  problem: CheckedProblem,
  coefficients: readonly CoefficientOf[],
  variable: number,
  end: number,
): number {
  const [far, near] = [1e-6, 1e-9].map((fraction) => nearSide(problem, variable, end, fraction)[0]);
  const isSingular = (of: CoefficientOf, k: number): boolean => {
    const lead = new Array<number>(problem.orders[k][variable]).fill(variable);
    const ratio = (point: number[]): number => Math.abs(of(point, ...lead.slice(1)) / of(point, ...lead));
    return ratio(near) > 500 * ratio(far);
  };
  return coefficients.reduce(
    (sum, of, k) => sum + (isSingular(of, k) ? Math.ceil(problem.orders[k][variable] / 2) : 0),
    0,
  );
}

const ORDINALS = ["no", "first", "second", "third", "fourth"];

function miscount(problem: CheckedProblem, variable: number, { order, ends, others }: Tally): BarycolError {
  const { name, from, to, periodic } = problem.variables[variable];
  const given = ends[0] + ends[1] + others;
  const needed = periodic ? 0 : order;
  const subject =
    problem.unknowns.length === 1
      ? `${problem.unknowns[0]} has ${ORDINALS[order] ?? `${order}th`} derivatives in ${name}`
      : `The system has order ${order} in ${name}`;
  const sides = [from, to].flatMap((x, end) => (ends[end] > 0 ? [`${ends[end]} at ${name} = ${x}`] : [])).join(", ");
  const cure =
    given < needed
      ? `Add ${needed - given === 1 ? "one" : `${needed - given}, starting`} at ${name} = ${ends[0] <= ends[1] ? from : to}, or list ${name} under periodic.`
      : `Remove ${given - needed}, such as one at ${name} = ${ends[0] > ends[1] ? from : to}.`;
  return new BarycolError(
    "CONDITIONS",
    `${periodic ? `${name} is periodic` : subject}, so it needs ${counted(needed, "condition")} in ${name}, and has ${given}${sides && ` (${sides})`}. ${cure}`,
    { place: { path: ["conditions"] } },
  );
}

/** Checks the number of conditions in each variable. `open` marks those that go without some at a singular end. */
export function checkCount(
  problem: CheckedProblem,
  tallies: readonly Tally[],
  coefficients: readonly CoefficientOf[],
): { open: boolean[]; warnings: Warning[] } {
  const warnings: Warning[] = [];
  const open = tallies.map((tally, v) => {
    const { order, ends, others } = tally;
    const { periodic } = problem.variables[v];
    const missing = (periodic ? 0 : order) - ends[0] - ends[1] - others;
    if (missing === 0) return false;
    if (missing < 0 && (periodic || problem.method.boundary !== "append")) throw miscount(problem, v, tally);
    const spare = ends.reduce((sum, count, end) => sum + Math.max(0, waived(problem, coefficients, v, end) - count), 0);
    if (missing > 0 && spare >= missing) return true;
    warnings.push(...objection(problem, miscount(problem, v, tally)));
    return false;
  });
  return { open, warnings };
}
