import { blockNorm } from "./block-norm";
import type { InverseJacobian, IterationOptions, IterationResult, NonlinearSystem, Norm } from "./system";
import { allFinite, correctionFor, moved } from "./vectors";

/** Empirical: a full step this small that does not contract is rounding noise, since Newton would square it. */
const NOISE = 1e-7;

interface Trial {
  readonly state: Float64Array;
  readonly residual: Float64Array;
  /** The correction at the new state with the old Jacobian. */
  readonly simplified: Float64Array;
  readonly damping: number;
}

/** Shortens the step until the simplified correction is smaller than it: the natural monotonicity test. */
function descend(
  system: NonlinearSystem,
  inverse: InverseJacobian,
  from: Float64Array,
  step: Float64Array,
  norm: Norm,
  [first, least]: readonly [number, number],
  accuracy: number,
): Trial | undefined {
  const size = norm(step);
  for (let damping = first; damping >= least; ) {
    const state = moved(from, damping, step);
    const residual = system.residual(state);
    const simplified = correctionFor(inverse, residual, accuracy);
    if (!simplified) {
      damping /= 2;
      continue;
    }
    if (norm(simplified) <= (1 - damping / 4) * size) return { state, residual, simplified, damping };
    if (size < NOISE) return undefined;
    const best = (0.5 * size * damping ** 2) / norm(moved(simplified, damping - 1, step));
    damping = Math.max(damping / 10, Math.min(damping / 2, best));
  }
  return undefined;
}

/**
 * Newton's method with affine-invariant damping (Deuflhard 2004, §3.3): progress is measured on corrections and never on
 * residuals, so the scaling of the equations has no effect. A trial that is not finite is shortened.
 */
export function newton(system: NonlinearSystem, start: Float64Array, options: IterationOptions = {}): IterationResult {
  const { tolerance = 1e-12, maxIterations = 60, reuse = 0.02, minDamping = 1e-8, interrupt } = options;
  let state = start;
  let residual = system.residual(state);
  let inverse = options.inverse;
  let correction = Number.POSITIVE_INFINITY;
  let iterations = 0;
  let last: (Trial & { readonly step: Float64Array }) | undefined;
  let kept = inverse && correctionFor(inverse, residual, 1e-3);
  const end = (status: IterationResult["status"]): IterationResult => ({
    state,
    status,
    correction,
    iterations,
    inverse,
  });
  if (!allFinite(residual)) return end("not-finite");

  for (let factored = 0; factored < maxIterations; iterations++) {
    if (interrupt?.(iterations, correction)) return end("interrupted");
    if (!kept) {
      inverse = system.factor(state);
      factored++;
    }
    // An inexact solve keeps the convergence quadratic if its error falls with the correction.
    const accuracy = Math.max(1e-8, Math.min(1e-3, Math.max(correction, (0.1 * tolerance) / correction)));
    const step = kept ?? (inverse && correctionFor(inverse, residual, accuracy));
    if (!step || !inverse) return end("singular");
    const norm = (system.norm ?? blockNorm)(state, step);
    correction = norm(step);
    if (correction <= tolerance && (!kept || last)) {
      state = moved(state, 1, step);
      return end("converged");
    }

    let first = 1;
    if (last && !kept && minDamping < 1 && correction >= NOISE) {
      const curvature = norm(moved(last.simplified, -1, step)) * correction;
      const predicted = (last.damping * norm(last.step) * norm(last.simplified)) / curvature;
      if (predicted < 1) first = Math.max(predicted, last.damping / 100, minDamping);
    }
    const trial = descend(system, inverse, state, step, norm, [first, kept ? 1 : minDamping], 1e-3);
    if (!trial) {
      if (!kept) return end(correction < NOISE ? "converged" : "no-descent");
      kept = last = undefined;
      continue;
    }
    ({ state, residual } = trial);
    last = { ...trial, step };
    const next = norm(trial.simplified);
    const contracts = next <= reuse * correction || (next <= tolerance && next <= correction / 4);
    kept = trial.damping === 1 && contracts ? trial.simplified : undefined;
  }
  return end(correction < NOISE ? "converged" : "iterations");
}
