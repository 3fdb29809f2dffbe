import {
  createLineSystem,
  type LineFunction,
  type LineModel,
  mapLineModel,
  transferLine,
} from "@barycol/discretization";
import { constant, multiply, substitute } from "@barycol/expression";
import { continuation, extrapolate } from "@barycol/integrators";
import { adapt } from "./adapt";
import { coarsen } from "./coarsen";
import { isSpent, type Job, type Solved } from "./job";
import { settle } from "./settle";

/** The tails, and the most pieces, of the solutions on the way. */
export const ROUGH = 1e-5;
export const ROUGH_PIECES = 600;

function eased(model: LineModel, factor: number): LineModel {
  if (factor === 1) return model;
  return mapLineModel(model, (formula) =>
    substitute(formula, (node) =>
      node.kind === "unknown" && node.orders[0] > 0 && node.orders[0] === model.orders[node.index]
        ? multiply(constant(factor), node)
        : undefined,
    ),
  );
}

function attempt(job: Job, factor: number, { grid, state }: LineFunction): Solved | undefined {
  const system = createLineSystem(eased(job.model, factor), grid.edges, grid.rule);
  const solved = settle(job, system, state, { tolerance: ROUGH, maxIterations: 16, minDamping: 1e-3 });
  const adapted =
    typeof solved === "string" ? solved : adapt(job, solved, ROUGH, Math.min(ROUGH_PIECES, 3 * grid.pieces + 30));
  return typeof adapted === "string" || (adapted.tail > 100 * ROUGH && !job.problem.pinned)
    ? undefined
    : adapted.solved;
}

/**
 * Continuation in a factor on the highest derivatives. A large one widens every layer and weakens every other term, so
 * the equations are nearly linear; it is then lowered to 1 while the pieces follow. Returns the solution, or else the
 * least factor reached.
 */
export function ease(job: Job, guess: LineFunction): Solved | number {
  const interrupt = (): boolean => isSpent(job);
  for (const first of [1e1, 1e2, 1e4, 1e6, 1e9, 1e13, 1e20, 1e40]) {
    const start = interrupt() ? undefined : attempt(job, first, guess);
    if (!start) continue;
    const { position, state } = continuation(
      start,
      (s, last, before) => {
        const grid = job.fixedPieces ? last.state.system.grid : coarsen(job, last.state, ROUGH / 100);
        const [here, earlier] = [last, before].map(
          (point) =>
            point && {
              position: point.position,
              state: transferLine(point.state.state, point.state.system.grid, grid),
            },
        );
        if (!here) return undefined;
        const factor = first ** (1 - s);
        return (
          attempt(job, factor, { grid, state: here.state }) ??
          (earlier && attempt(job, factor, { grid, state: extrapolate(s, here, earlier) }))
        );
      },
      { firstStep: Math.min(0.5, 1 / Math.log(first)), minStep: 2e-3 / Math.log(first), maxAttempts: 150, interrupt },
    );
    return position === 1 ? state : first ** (1 - position);
  }
  return Number.POSITIVE_INFINITY;
}
