import {
  automaticSolver,
  boundaryKind,
  type LinearSolver,
  linearizationKind,
  linearSolverKind,
} from "@barycol/discretization";
import type { NonlinearIteration } from "@barycol/integrators";
import type { CheckedProblem } from "@barycol/problem";
import type { SolveContext } from "@barycol/registry";
import { type Pairing, pairingOf } from "../checks/pairing";

/** A problem with the methods that it pins looked up. */
export interface Task {
  readonly problem: CheckedProblem;
  readonly context: SolveContext;
  readonly append: boolean;
  readonly pairing: Pairing;
  readonly solver: LinearSolver;
  /** Only if one other than Newton's is pinned. */
  readonly iteration?: NonlinearIteration;
  /** The relative correction at which an iteration stops. */
  readonly accuracy: number;
  readonly isLate: () => boolean;
}

export function createTask(problem: CheckedProblem, context: SolveContext): Task {
  const { boundary, linearSolver, linearization = "newton" } = problem.method;
  const treatment = boundary ? context.method(boundaryKind, boundary) : undefined;
  return {
    problem,
    context,
    pairing: pairingOf(problem),
    append: treatment?.append ?? false,
    solver: linearSolver ? context.method(linearSolverKind, linearSolver) : (treatment?.solver ?? automaticSolver),
    iteration: linearization === "newton" ? undefined : context.method(linearizationKind, linearization),
    accuracy: Math.max(1e-14, Math.min(problem.tolerance, problem.pinned ? 1e-10 : 1e-5) / 100),
    isLate: () => context.secondsLeft() <= 0,
  };
}
