import { type DiscreteSystem, discreteSystem, type Space } from "@barycol/discretization";
import { BarycolError } from "@barycol/errors";
import { axpy } from "@barycol/linalg";
import type { SolvedSpace, SpaceFamily } from "./family";
import { type Outcome, solveLinear } from "./linear";
import { solveNonlinear } from "./nonlinear";
import { blockEnds, blockMagnitudes, relativeSize, scalesOf } from "./scales";
import type { Task } from "./task";

export interface Level<Plan> extends SolvedSpace<Plan>, Outcome {
  readonly system: DiscreteSystem;
}

export function valuesOf({ state, space }: SolvedSpace<unknown>, unknowns: number): Float64Array[] {
  return Array.from({ length: unknowns }, (_, k) => state.subarray(k * space.size, (k + 1) * space.size));
}

function transferred(source: SolvedSpace<unknown>, space: Space, unknowns: number): Float64Array {
  const scalars = source.state.subarray(unknowns * source.space.size);
  const parts = valuesOf(source, unknowns).map((values) => space.transfer(values, source.space));
  if (parts.length + scalars.length === 1) return parts[0];
  const state = new Float64Array(unknowns * space.size + scalars.length);
  for (const [k, part] of [...parts, scalars].entries()) state.set(part, k * space.size);
  return state;
}

/** Solves on one space, starting from a solution on another if there is one. */
export function solveLevel<Plan>(
  task: Task,
  family: SpaceFamily<Plan>,
  plan: Plan,
  from?: Level<Plan>,
  persist = true,
): Level<Plan> {
  const { problem, context, append, pairing } = task;
  context.report({ stage: `solving on ${Object.values(family.points(plan)).join(" × ")} points` });
  const space = family.space(plan);
  const system = discreteSystem(space, problem, { append, ...pairing });
  const previous = from?.jacobian?.solver;
  // A direct solve gains nothing from a start, and one from zero needs no derivatives for its first residual.
  const start = from && !(problem.linear && previous?.direct) ? transferred(from, space, system.unknowns) : undefined;
  const outcome = problem.linear
    ? solveLinear(task, system, start ?? new Float64Array(system.size), previous)
    : solveNonlinear(task, system, start, persist, previous);
  const scales = scalesOf(
    problem,
    system,
    blockMagnitudes(outcome.state, blockEnds(system)),
    outcome.jacobian?.linearization,
  );
  return { ...outcome, plan, space, system, scales };
}

/** As `solveLevel`, once there is a result to fall back on: undefined if the space is beyond the linear algebra. */
export function tryLevel<Plan>(
  task: Task,
  family: SpaceFamily<Plan>,
  plan: Plan,
  from: Level<Plan>,
  persist: boolean,
): Level<Plan> | undefined {
  try {
    return solveLevel(task, family, plan, from, persist);
  } catch (error) {
    if (error instanceof BarycolError && ["LIMIT", "NO_CONVERGENCE", "SINGULAR"].includes(error.code)) return undefined;
    throw error;
  }
}

/** The largest relative difference at the points of `fine`, which lie between those of `coarse`. */
export function distance<Plan>(family: SpaceFamily<Plan>, fine: Level<Plan>, coarse: SolvedSpace<Plan>): number {
  const { system, space, state, scales } = fine;
  const difference = transferred(coarse, space, system.unknowns);
  axpy(-1, state, difference);
  const excluded = family.excluded?.(space);
  if (excluded) for (let i = 0; i < system.unknowns * space.size; i++) if (excluded[i % space.size]) difference[i] = 0;
  return relativeSize(difference, blockEnds(system), scales);
}
