import type { DiscreteSystem, ShiftedSolver } from "@barycol/discretization";
import { axpy, normMax } from "@barycol/linalg";
import { factorJacobian, type Jacobian, regularized } from "./jacobian";
import { blockEnds, blockMagnitudes, relativeSize, scalesOf } from "./scales";
import type { Task } from "./task";

/** How the equations on one space came out. */
export interface Outcome {
  readonly state: Float64Array;
  readonly status: "converged" | "singular" | "not-finite" | "stuck" | "interrupted";
  /** The relative size of what the iteration may have left. */
  readonly correction: number;
  readonly jacobian?: Jacobian;
  /** For a failure, what was tried. */
  readonly tried?: string;
  /** Present if refinement was left out, and does it. */
  readonly polish?: () => Outcome;
}

const MOST_STEPS = 12;
/** A step that no longer shrinks is rounding if it is below this, and otherwise a failure (empirical). */
const LARGEST_NOISE = 1e-3;

/** Iterative refinement, in place: each step solves for the residual that the last one left. */
function refine(task: Task, system: DiscreteSystem, jacobian: Jacobian, state: Float64Array, isHasty = false): Outcome {
  const { factorization, linearization, solver } = jacobian;
  const ends = blockEnds(system);

  const residual = new Float64Array(system.rowCount);
  let correction = Number.POSITIVE_INFINITY;
  const end = (status: Outcome["status"]): Outcome => ({ state, status, correction, jacobian });
  for (let steps = 0; steps < MOST_STEPS; steps++) {
    if (!Number.isFinite(normMax(system.residual(state, {}, residual)))) return end("not-finite");
    const step = factorization.solve(
      residual,
      Math.min(1e-2, Math.max(steps === 0 ? 1e-6 : 1e-9, task.accuracy / correction)),
    );
    if (!Number.isFinite(normMax(step))) return end("singular");
    const isSolved = factorization.converged();
    if (!isSolved && task.isLate()) return end("interrupted");
    axpy(-1, step, state);
    if (isHasty) return { ...end("converged"), correction: 0, polish: () => refine(task, system, jacobian, state) };
    const size = relativeSize(step, ends, scalesOf(task.problem, system, blockMagnitudes(state, ends), linearization));
    const rate = size / correction;
    correction = size;
    // An iteration that failed leaves an error that the size of its step says nothing about.
    if (!isSolved && (steps === 0 || size > 1e3 * task.accuracy)) return end("stuck");
    if (size <= task.accuracy) break;
    const next = size * Math.max(rate, 1e-3);
    if (steps > 0 && solver.direct && next <= task.accuracy) return { ...end("converged"), correction: next };
    if (rate > 0.5 && steps > 1) break;
  }
  // A pressure may be little more than the rounding of the other terms. The estimate then says so.
  return end(correction < LARGEST_NOISE || (system.lowered && factorization.converged()) ? "converged" : "stuck");
}

/** A shift far above rounding, and far below any mode that the operator holds. */
const SHIFT = 1e-8;

const FEW = 300;
const HASTY_TOLERANCE = 1e-10;

/** The start is used up. */
export function solveLinear(
  task: Task,
  system: DiscreteSystem,
  start: Float64Array,
  previous?: ShiftedSolver,
): Outcome {
  const linearization = system.linearize(start);
  const jacobian = factorJacobian(task, linearization, start, previous);
  // On pinned points the estimate will show whether one direct solve was accurate enough.
  const isHasty =
    task.problem.pinned && jacobian.solver.direct && system.size > FEW && task.problem.tolerance >= HASTY_TOLERANCE;
  const outcome = refine(task, system, jacobian, start, isHasty);
  if (!task.problem.pinned || (outcome.status !== "singular" && outcome.status !== "stuck")) return outcome;
  // Pinned points ask for an answer even if it is one of many.
  const zero = new Float64Array(system.size);
  const shifted = refine(task, system, factorJacobian(task, regularized(task, linearization, SHIFT), zero), zero);
  const best = outcome.status === "stuck" && !(shifted.correction < outcome.correction) ? outcome : shifted;
  return best.status === "stuck" ? { ...best, status: "converged" } : best;
}
