import {
  createLineModel,
  createPieceRule,
  createReveal,
  type LineFactorization,
  type LineModel,
  type LineSystem,
  type PieceRule,
  type Reveal,
} from "@barycol/discretization";
import type { NonlinearIteration } from "@barycol/integrators";
import type { CheckedProblem } from "@barycol/problem";
import type { SolveContext } from "@barycol/registry";

/** What stays the same during one solve. */
export interface Job {
  readonly problem: CheckedProblem;
  readonly context: SolveContext;
  readonly model: LineModel;
  readonly iterate: NonlinearIteration;
  readonly reveal: Reveal;
  /** Whether the user has fixed the pieces, or the points on them. */
  readonly fixedPieces: boolean;
  readonly rule: (count: number) => PieceRule;
  /** The unknowns of all Newton iterations so far, and the count at which the present route is given up. */
  readonly work: { done: number; limit: number };
  /** If given, Newton's matrix is moved this far from singular, which fixes what the equations leave undetermined. */
  readonly shift?: number;
}

/** A solution of the discrete equations on one grid. */
export interface Solved {
  readonly system: LineSystem;
  readonly state: Float64Array;
  readonly factorization: LineFactorization;
  /** The relative error that the iteration may have left. */
  readonly correction: number;
}

export function createJob(problem: CheckedProblem, context: SolveContext, iterate: NonlinearIteration): Job {
  const model = createLineModel(problem);
  const { points, pieces } = problem.variables[0].method;
  const rules: PieceRule[] = [];
  return {
    problem,
    context,
    model,
    iterate,
    reveal: createReveal(model),
    work: { done: 0, limit: Number.POSITIVE_INFINITY },
    fixedPieces: points !== undefined || pieces !== undefined,
    rule: (count) => (rules[count] ??= createPieceRule(count)),
  };
}

export const isSpent = ({ work, context }: Job): boolean => work.done > work.limit || context.secondsLeft() <= 0;
