import { type DiscreteSystem, discreteSystem, evaluateAt, ordersIn } from "@barycol/discretization";
import { add, constant, type Formula, multiply, sum, unknown } from "@barycol/expression";
import { newton } from "@barycol/integrators";
import { normMax } from "@barycol/linalg";
import { equationsOf } from "./equations";
import { waveFactor } from "./scales";
import type { Task } from "./task";

/** A starting state, with its description. */
export type Start = readonly [name: string, state: Float64Array];

/** The user's guess for the unknowns that have one, `fill` elsewhere, and the starting values of the scalars. */
function guessed(
  { problem }: Task,
  { space, size, unknowns }: DiscreteSystem,
  fill: Float64Array | number,
): Float64Array {
  const state = typeof fill === "number" ? new Float64Array(size).fill(fill) : fill.slice();
  for (const [k, guess] of problem.guess.entries())
    if (guess) state.set(evaluateAt([guess], space.points)[0], k * space.size);
  for (const [j, { start }] of problem.scalars.entries()) state[unknowns * space.size + j] = start;
  return state;
}

/** The highest pure derivatives of an unknown in its own equation, as a positive operator of about unit size. */
export function smoothingOf({ problem }: Task, { space, unknowns, blocks }: DiscreteSystem, k: number): Formula {
  const terms = space.variables.map((v) => {
    const order = Math.max(0, ordersIn(blocks[k].formula, v, unknowns)[k]);
    const orders = problem.variables.map((_, w) => (w === v ? order : 0));
    return multiply(
      constant((order === 0 ? 0 : order % 4 === 2 ? -1 : 1) / waveFactor(problem, { orders })),
      unknown(k, orders),
    );
  });
  return sum(terms);
}

/** The smoothest state that meets the conditions on the sides, under a uniform load. */
function lifted(task: Task, system: DiscreteSystem, load = 0): Float64Array | undefined {
  const { problem } = task;
  if (system.scalars > 0 || system.rowCount > system.size) return undefined;
  const none = problem.variables.map(() => 0);
  const equations = problem.unknowns.map((_, k) => ({
    residual: add(smoothingOf(task, system, k), add(multiply(constant(1e-4), unknown(k, none)), constant(-load))),
  }));
  const smooth = discreteSystem(system.space, { ...problem, equations }, { equationOf: [...equations.keys()] });
  const { state, status } = newton(equationsOf(task, smooth), new Float64Array(system.size), {
    tolerance: 1e-6,
    maxIterations: 10,
  });
  return status === "converged" ? state : undefined;
}

/**
 * Starting states in the order in which they are tried. With `mayBulge`, the last have a slope and a curvature nearly
 * everywhere, which the others lack if the conditions are zero.
 */
export function* starts(task: Task, system: DiscreteSystem, mayBulge: boolean): Generator<Start> {
  const isGuessed = task.problem.unknowns.every((_, k) => task.problem.guess[k]);
  const lift = isGuessed ? undefined : lifted(task, system);
  if (lift) yield ["a guess that meets the conditions", guessed(task, system, lift)];
  if (!lift || lift.some(Boolean)) yield [isGuessed ? "the guess" : "zero", guessed(task, system, 0)];
  if (!isGuessed) yield ["one", guessed(task, system, 1)];
  const bulge = lift && mayBulge ? lifted(task, system, normMax(lift) || 1) : undefined;
  if (bulge) yield ["a bulge", guessed(task, system, bulge)];
}
