import {
  automaticSolver,
  type DiscreteSystem,
  type Factorization,
  type LinearSolver,
  linearSolverKind,
  ordersIn,
  type ShiftedSolver,
} from "@barycol/discretization";
import { BarycolError } from "@barycol/errors";
import { compile, leavesOf, partial, variablesOf } from "@barycol/expression";
import type { ImplicitSystem, ShiftedFactors } from "@barycol/integrators";

import type { SolveContext } from "@barycol/registry";
import type { Evolution } from "../evolution";
import { outOfTime } from "../march/pace";
import { anchored, floatingUnknowns } from "./floating";
import { levelledJacobian } from "./levelled-jacobian";
import { piecewiseSolver } from "./piecewise-solver";
import type { SpaceStatement } from "./statement";

/** Up to this size, dense factors are quicker than any eigenvectors. */
const DENSE_LEVELLED = 64;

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

export function solverFor({ problem }: Evolution, { space }: DiscreteSystem, context: SolveContext): LinearSolver {
  const pinned = problem.method.linearSolver;
  // On a line, eigenvectors pay only if they last from step to step, and the unknowns of a first-order system share none.
  const isCoupled = problem.unknowns.length > 1 && problem.orders.every((row) => row[0] <= 1);
  const denseUpTo = space.variables.length !== 1 ? undefined : problem.linear && !isCoupled ? 150 : 800;
  const isPiecewise = space.grid?.axes.length === 1 && space.grid.axes[0].pieces.length > 1;
  return pinned
    ? context.method(linearSolverKind, pinned)
    : (linearization, options) =>
        (isPiecewise ? piecewiseSolver(linearization) : undefined) ??
        automaticSolver(linearization, { ...options, denseUpTo });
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

/** Ordinary equations as one program on plain numbers, since the machinery of a grid would cost more than they do. */
function pointResidual({ equations }: SpaceStatement): ImplicitSystem["residual"] | undefined {
  const program = compile(equations.map(({ residual }) => residual));
  const leaves = program.leaves.flatMap((leaf) => (leaf.kind === "unknown" && !leaf.at ? [leaf] : []));
  if (leaves.length < program.leaves.length) return undefined;
  const run = program.bind({ shape: [1], variables: [0] }, 0);
  const inputs = leaves.map(() => new Float64Array(1));
  const outputs = equations.map(() => new Float64Array(1));
  return (time, levels, out) => {
    for (let j = 0; j < leaves.length; j++) inputs[j][0] = levels[leaves[j].orders[0]][leaves[j].index];
    run(inputs, time, outputs);
    for (let k = 0; k < outputs.length; k++) out[k] = outputs[k][0];
  };
}

export function implicitSystem(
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
  const multipliers = multipliersOf(evolution);
  if (multipliers.length > 0 && space.variables.length > 1) {
    const message = `${evolution.problem.unknowns[multipliers[0]]} has no equation of its own, like the pressure of an incompressible flow, and that is not supported in several variables. Give it one, or use a stream function.`;
    throw new BarycolError("UNSUPPORTED", message, { place: { path: ["equations"] } });
  }
  const floating = floatingUnknowns(evolution, statement);
  const interrupt = (): boolean => {
    if (context.secondsLeft() <= 0) throw outOfTime();
    return false;
  };
  const constantJacobian = hasConstantJacobian(evolution, statement);
  const isWhole = space.grid?.axes.every(({ pieces }) => pieces.length === 1);
  const mayLevel = isWhole && size > DENSE_LEVELLED && !constantJacobian && !evolution.problem.method.linearSolver;
  const previous: ShiftedSolver[] = [];
  return {
    size,
    orders,
    constantJacobian,
    multipliers,
    floating,
    constrained: [...new Set([...conditionRows, ...algebraic])],
    residual:
      (space.variables.length === 0 ? pointResidual(statement) : undefined) ??
      ((time, levels, out) => void system.residual(levels[0], { time, rates: levels.slice(1) }, out)),
    linearize(time, levels, isExact) {
      const exact = anchored(evolution, floating, system.linearize(levels[0], { time, rates: levels.slice(1) }));
      const levelled = mayLevel && !isExact ? levelledJacobian(exact) : undefined;
      const solvers: ShiftedSolver[] = [];
      return {
        factor(re, im) {
          interrupt();
          const near = levelled && Math.hypot(re, im) >= levelled.leastShift ? levelled.linearization : undefined;
          const k = near ? 1 : 0;
          solvers[k] ??= (near ? automaticSolver : solver)(near ?? exact, {
            previous: previous[k],
            interrupt,
            denseUpTo: DENSE_LEVELLED,
          });
          previous[k] = solvers[k];
          return checked(solvers[k].factor(re, im));
        },
      };
    },
  };
}
