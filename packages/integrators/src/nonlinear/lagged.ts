import { BarycolError } from "@barycol/errors";
import { gaussLegendre } from "@barycol/nodes";
import { blockNorm } from "./block-norm";
import type { InverseJacobian, IterationOptions, IterationResult, NonlinearSystem } from "./system";
import { correctionFor, moved } from "./vectors";

/** x ← x − M⁻¹ F(x). Convergence is linear at a rate θ, so the distance left is θ / (1 − θ) times the last step. */
function iterate(
  system: NonlinearSystem,
  start: Float64Array,
  operator: (state: Float64Array) => InverseJacobian | undefined,
  { tolerance = 1e-12, maxIterations = 300, interrupt }: IterationOptions,
): IterationResult {
  let state = start;
  let correction = Number.POSITIVE_INFINITY;
  let previous = correction;
  let iterations = 0;
  const end = (status: IterationResult["status"]): IterationResult => ({ state, status, correction, iterations });
  while (iterations < maxIterations) {
    if (interrupt?.(iterations, correction)) return end("interrupted");
    iterations++;
    const inverse = operator(state);
    if (!inverse) return end("singular");
    const step = correctionFor(inverse, system.residual(state), 1e-6);
    if (!step) return end("not-finite");
    const size = (system.norm ?? blockNorm)(state, step)(step);
    const rate = size / previous;
    state = moved(state, 1, step);
    correction = rate < 1 ? size * Math.max(1, rate / (1 - rate)) : size;
    if (correction <= tolerance || (rate >= 1 && size < 1e-9)) return end("converged");
    previous = size;
  }
  return end("iterations");
}

/** Lags the whole nonlinear term: L xₖ₊₁ = f − N(xₖ), where L is the Jacobian at zero. */
export function directIteration(
  system: NonlinearSystem,
  start: Float64Array,
  options: IterationOptions = {},
): IterationResult {
  const inverse = system.factor(new Float64Array(start.length));
  return iterate(system, start, () => inverse, options);
}

/**
 * Lags all but one factor of each product: (L + N(xₖ) / xₖ) xₖ₊₁ = f. That matrix is the mean of the Jacobian along the
 * segment from zero to xₖ, which four Gauss points give exactly up to degree 8.
 */
export function partialIteration(
  system: NonlinearSystem,
  start: Float64Array,
  options: IterationOptions = {},
): IterationResult {
  const { factorMean } = system;
  if (!factorMean) {
    throw new BarycolError(
      "UNSUPPORTED",
      "The partial linearisation is not available for this problem. Use newton or direct.",
    );
  }
  const { nodes, weights } = gaussLegendre(4, [0, 1]);
  const along = (state: Float64Array): Float64Array[] => Array.from(nodes, (s) => state.map((value) => s * value));
  return iterate(system, start, (state) => factorMean(along(state), weights), options);
}
