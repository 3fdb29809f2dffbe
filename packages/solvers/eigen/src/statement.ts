import { BarycolError, type Place } from "@barycol/errors";
import {
  add,
  constant,
  dependsOn,
  divide,
  evaluate,
  type Formula,
  holdsUnknown,
  isLinear,
  partial,
  scalar,
  splitComplex,
  substitute,
  unknown,
} from "@barycol/expression";
import type { CheckedProblem } from "@barycol/problem";

/** An eigenproblem in real formulas, polynomial in the real distance of the eigenvalue from `near`. */
export interface EigenStatement {
  readonly problem: CheckedProblem;
  /** Whether each unknown has become two: its real part and then its imaginary part. */
  readonly isSplit: boolean;
  readonly degree: number;
}

const DISTANCE = scalar("eigenvalue:distance");
const MAX_DEGREE = 8;

const isDistance = (node: Formula): boolean => node.kind === "scalar" && node.name === DISTANCE.name;

/** The coefficient of μᵏ in a formula of the statement, when the eigenvalue is near + offset + μ. */
export function coefficientOf(formula: Formula, power: number, offset: number): Formula {
  let derived = formula;
  for (let k = 1; k <= power; k++) derived = divide(partial(derived, DISTANCE), constant(k));
  return substitute(derived, (node) => (isDistance(node) ? constant(offset) : undefined));
}

function degreeOf(formula: Formula, name: string, place: Place): number {
  let degree = 0;
  for (let derived = formula; dependsOn(derived, isDistance); derived = partial(derived, DISTANCE)) {
    if (
      ++degree > MAX_DEGREE ||
      dependsOn(derived, (node) => node.kind === "integral" && dependsOn(node, isDistance))
    ) {
      const message = `${name} must enter as a polynomial, outside any integral. Multiply through by its denominators, or make ${name} a scalar and add a condition that fixes the size of the mode.`;
      throw new BarycolError("UNSUPPORTED", message, { place });
    }
  }
  return degree;
}

function checkHomogeneous({ variables }: CheckedProblem, formula: Formula, name: string, place: Place): void {
  const refuse = (cause: string): never => {
    const cure = `Each term must hold one unknown, once; otherwise list ${name} under scalars.`;
    throw new BarycolError("INVALID_PROBLEM", `This is not an eigenproblem: ${cause}. ${cure}`, { place });
  };
  if (!isLinear(formula, (node) => node.kind === "unknown")) refuse("it is not linear in the unknowns");
  for (const share of [0.137, 0.462, 0.891]) {
    const point = variables.map(({ from, to }, v) => from + ((share * (1 + 0.31 * v)) % 1) * (to - from));
    if (Math.abs(evaluate(formula, point, (leaf) => (holdsUnknown(leaf) ? 0 : share))) > 0)
      refuse("a term holds no unknown");
  }
}

export function eigenStatement(
  problem: CheckedProblem,
  { name, near }: NonNullable<CheckedProblem["eigenvalue"]>,
): EigenStatement {
  if (problem.scalars.length > 0) {
    throw new BarycolError(
      "UNSUPPORTED",
      `An eigenproblem cannot have unknown scalars. List ${name} under scalars, and add a condition that fixes the size of the mode.`,
    );
  }
  const typed = [...problem.equations, ...problem.conditions];
  const isSplit =
    near.im !== 0 || typed.some(({ residual }) => dependsOn(residual, (node) => node.kind === "imaginary"));
  const parts = isSplit ? (["re", "im"] as const) : (["re"] as const);
  const split = (formula: Formula): ReturnType<typeof splitComplex> =>
    splitComplex(formula, (leaf) => {
      if (leaf.kind === "scalar")
        return leaf.name === name ? { re: add(constant(near.re), DISTANCE), im: constant(near.im) } : undefined;
      return isSplit
        ? { re: unknown(2 * leaf.index, leaf.orders, leaf.at), im: unknown(2 * leaf.index + 1, leaf.orders, leaf.at) }
        : undefined;
    });
  const equations = problem.equations.flatMap(({ residual, fluxes, moments, place }) =>
    parts.map((part) => ({
      residual: split(residual)[part],
      fluxes: fluxes.map((flux) => flux && split(flux)[part]),
      moments: moments?.map((moment) => moment && split(moment)[part]),
      place,
    })),
  );
  const conditions = problem.conditions.flatMap((condition) =>
    parts.map((part) => ({ ...condition, residual: split(condition.residual)[part] })),
  );
  let degree = 0;
  for (const { residual, place } of [...equations, ...conditions]) {
    checkHomogeneous(problem, residual, name, place);
    degree = Math.max(degree, degreeOf(residual, name, place));
  }
  if (degree === 0) {
    throw new BarycolError(
      "INVALID_PROBLEM",
      `The eigenvalue ${name} is in no equation or condition. Use it in one, or change its name.`,
      {
        place: { path: ["eigenvalue", "name"] },
      },
    );
  }
  const unknowns = problem.unknowns.flatMap((each) => (isSplit ? [`re(${each})`, `im(${each})`] : [each]));
  const orders = problem.orders.flatMap((each) => parts.map(() => each));
  return { problem: { ...problem, equations, conditions, unknowns, orders }, isSplit, degree };
}

/** The linear problem that the statement is when the eigenvalue is near + offset. */
export function atDistance({ problem }: EigenStatement, offset: number): CheckedProblem {
  const fixed = <Row extends { readonly residual: Formula }>(row: Row): Row => ({
    ...row,
    residual: coefficientOf(row.residual, 0, offset),
  });
  return {
    ...problem,
    equations: problem.equations.map(fixed),
    conditions: problem.conditions.map(fixed),
    linear: true,
  };
}
