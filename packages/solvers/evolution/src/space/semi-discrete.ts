import {
  automaticSolver,
  type DiscreteSystem,
  discreteSystem,
  evaluateAt,
  type Factorization,
  type LinearSolver,
  linearSolverKind,
  ordersIn,
  type ShiftedSolver,
  type Space,
} from "@barycol/discretization";
import { BarycolError } from "@barycol/errors";
import { leavesOf, partial, variablesOf } from "@barycol/expression";
import type { ImplicitSystem, ShiftedFactors } from "@barycol/integrators";
import type { SolveContext } from "@barycol/registry";
import type { Evolution } from "../evolution";
import { withJoins } from "../schemes/joins";
import { piecewiseSolver } from "./piecewise-solver";
import type { SpaceStatement } from "./statement";

/** The equations on one space, with time left continuous. A state holds each unknown's grid function in turn. */
export interface SemiDiscrete {
  readonly evolution: Evolution;
  readonly space: Space;
  readonly statement: SpaceStatement;
  /** The initial state, and its time derivatives below the highest order. */
  readonly initial: () => Float64Array[];
  readonly discrete: () => DiscreteSystem;
  readonly solver: () => LinearSolver;
  /** The same equations as integrators take them. Any order in time keeps the size of one state. */
  readonly implicit: () => ImplicitSystem;
  /** Other equations on the same space, such as a part of these. */
  readonly restated: (evolution: Evolution, statement: SpaceStatement) => SemiDiscrete;
}

function initialLevels({ problem, initial, from }: Evolution, space: Space): Float64Array[] {
  return initial.levels.map((formulas) => {
    const level = new Float64Array(formulas.length * space.size);
    evaluateAt(formulas, space.points, from).forEach((values, k) => {
      if (!values.every(Number.isFinite)) {
        const message = `The initial data of ${problem.unknowns[k]} are not finite at some points. Check them for a division by zero, or a value outside a function's domain.`;
        throw new BarycolError("NOT_FINITE", message, { place: { path: ["conditions"] } });
      }
      level.set(values, k * space.size);
    });
    return level;
  });
}

function multipliersOf({ problem, time, orders }: Evolution): number[] {
  const constraints = problem.equations
    .map(({ residual }) => ordersIn(residual, time, orders.length))
    .filter((row) => Math.max(...row) <= 0);
  return constraints.length === 0
    ? []
    : orders.flatMap((order, k) => (order === 0 && constraints.every((row) => row[k] < 0) ? [k] : []));
}

function hasConstantJacobian({ problem, time }: Evolution, { equations, conditions }: SpaceStatement): boolean {
  return (
    problem.linear &&
    [...equations, ...conditions].every(({ residual }) =>
      leavesOf(residual).every(
        (leaf) => leaf.kind === "unknown" && !variablesOf(partial(residual, leaf)).includes(time),
      ),
    )
  );
}

function solverFor({ problem }: Evolution, { space }: DiscreteSystem, context: SolveContext): LinearSolver {
  const pinned = problem.method.linearSolver;
  // Eigenvectors serve every shift and every step, so on a line they pay sooner than for a steady problem.
  const denseUpTo = space.variables.length !== 1 ? undefined : space.grid?.axes[0].periodic ? 100 : 200;
  const isPiecewise = space.grid?.axes.length === 1 && space.grid.axes[0].pieces.length > 1;
  return pinned
    ? context.method(linearSolverKind, pinned)
    : (linearization, options) =>
        (isPiecewise ? piecewiseSolver(linearization) : undefined) ??
        automaticSolver(linearization, { ...options, denseUpTo });
}

export function outOfTime(): BarycolError {
  return new BarycolError(
    "LIMIT",
    "maxSeconds is too short to reach the end of the interval of t. Allow more time, or shorten the interval.",
  );
}

/** A solve that fails must not pass for a small correction. The integrator answers the error with a shorter step. */
function checked(factors: Factorization): ShiftedFactors {
  const unlessFailed = <Solution>(solution: Solution): Solution => {
    if (factors.converged()) return solution;
    throw new BarycolError(
      "SINGULAR",
      "The equations of a step in time have no single solution. Check that they and the conditions decide every unknown.",
    );
  };
  return {
    solve: (rightSide, tolerance) => unlessFailed(factors.solve(rightSide, tolerance)),
    solveComplex: (re, im, tolerance) => unlessFailed(factors.solveComplex(re, im, tolerance)),
  };
}

function implicitSystem(
  evolution: Evolution,
  statement: SpaceStatement,
  system: DiscreteSystem,
  context: SolveContext,
): ImplicitSystem {
  const { orders } = evolution;
  const { space, size, conditionRows } = system;
  const solver = solverFor(evolution, system, context);
  const algebraic = orders.flatMap((order, k) =>
    order > 0 ? [] : Array.from({ length: space.size }, (_, i) => k * space.size + i),
  );
  const interrupt = (): boolean => {
    if (context.secondsLeft() <= 0) throw outOfTime();
    return false;
  };
  let previous: ShiftedSolver | undefined;
  return {
    size,
    orders,
    constantJacobian: hasConstantJacobian(evolution, statement),
    multipliers: multipliersOf(evolution),
    constrained: [...new Set([...conditionRows, ...algebraic])],
    residual: (time, levels, out) => void system.residual(levels[0], { time, rates: levels.slice(1) }, out),
    linearize(time, levels) {
      const shifted = solver(system.linearize(levels[0], { time, rates: levels.slice(1) }), { previous, interrupt });
      previous = shifted;
      return { factor: (re, im) => checked(shifted.factor(re, im)) };
    },
  };
}

export function semiDiscrete(
  evolution: Evolution,
  statement: SpaceStatement,
  space: Space,
  context: SolveContext,
): SemiDiscrete {
  let system: DiscreteSystem | undefined;
  const discrete = (): DiscreteSystem =>
    (system ??= discreteSystem(space, withJoins(evolution, statement, context), {
      equationOf: [...statement.equations.keys()],
    }));
  return {
    evolution,
    space,
    statement,
    discrete,
    solver: () => solverFor(evolution, discrete(), context),
    restated: (other, part) => semiDiscrete(other, part, space, context),
    initial: () => initialLevels(evolution, space),
    implicit: () => implicitSystem(evolution, statement, discrete(), context),
  };
}
