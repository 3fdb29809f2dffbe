import { factorLine, type LineFactorization, type LineJacobian, type LineSystem } from "@barycol/discretization";
import type { IterationOptions, IterationResult, NonlinearIteration, NonlinearSystem } from "@barycol/integrators";
import { axpy, normMax } from "@barycol/linalg";
import { isSpent, type Job, type Solved } from "./job";
import { correctionNorm } from "./scales";
import { shifted } from "./shifted";

export type Failure = Exclude<IterationResult["status"], "converged">;

/** One solve, then iterative refinement for as long as it helps. A singular matrix is nudged, and judged later. */
function settleLinear(job: Job, system: LineSystem, start: Float64Array, tolerance: number): Solved | Failure {
  let residual = system.residual(start);
  if (!Number.isFinite(normMax(residual))) return "not-finite";
  const jacobian = system.linearize(start);
  const factorization = factorLine(system, jacobian, start) ?? factorLine(system, jacobian, start, 1e-16);
  if (!factorization) return "singular";
  const state = start.slice();
  let correction = Number.POSITIVE_INFINITY;
  for (let round = 0; round < 6; round++) {
    const step = factorization.solve(residual);
    const size = correctionNorm(job, system.grid, state, step)(step);
    if (!Number.isFinite(normMax(step))) return "singular";
    if (round > 1 && size > correction / 2) return { system, state, factorization, correction: size };
    axpy(-1, step, state);
    correction = size;
    if (size <= tolerance) break;
    residual = system.residual(state);
  }
  return { system, state, factorization, correction };
}

function meanJacobian(jacobians: readonly LineJacobian[], weights: Float64Array): LineJacobian {
  return {
    terms: jacobians.flatMap(({ terms }, j) =>
      terms.map((term) => ({ ...term, coefficient: term.coefficient.map((value) => weights[j] * value) })),
    ),
    links: jacobians[0].links.map((_, row) =>
      jacobians.flatMap(({ links }, j) =>
        links[row].map((segment) => ({ ...segment, factor: weights[j] * segment.factor })),
      ),
    ),
  };
}

/** Solves the discrete equations on one grid. */
export function settle(
  job: Job,
  system: LineSystem,
  start: Float64Array,
  options: IterationOptions & { readonly tolerance: number },
  iterate: NonlinearIteration = job.iterate,
): Solved | Failure {
  if (job.problem.linear) return settleLinear(job, system, start, options.tolerance);
  let factorization: LineFactorization | undefined;
  const factor = (jacobian: LineJacobian, state: Float64Array): LineFactorization["solve"] | undefined => {
    factorization = factorLine(system, job.shift ? shifted(system, jacobian, job.shift) : jacobian, state);
    return factorization?.solve;
  };
  const vanishing = 1e-20 * normMax(start);
  const equations: NonlinearSystem = {
    residual: system.residual,
    factor: (state) => factor(system.linearize(state), state),
    factorMean: (states, weights) => factor(meanJacobian(states.map(system.linearize), weights), states[0]),
    norm: (state, step) => correctionNorm(job, system.grid, state, step),
  };
  const interrupt = (): boolean => {
    job.context.report({ stage: `Newton's method on ${system.grid.points.length} points` });
    job.work.done += system.size;
    return isSpent(job);
  };
  const { state, status, correction } = iterate(equations, start, { interrupt, ...options });
  // Towards a solution that is zero, every correction is as large as what is left.
  const zero = new Float64Array(normMax(state) <= vanishing ? state.length : 0);
  if (zero.length > 0 && normMax(system.residual(zero)) === 0) {
    const jacobian = system.linearize(zero);
    factorization = factorLine(system, jacobian, zero) ?? factorLine(system, jacobian, zero, 1e-16);
    if (factorization) return { system, state: zero, factorization, correction: 0 };
  }
  if (status !== "converged") return status;
  return factorization ? { system, state, factorization, correction } : "singular";
}
