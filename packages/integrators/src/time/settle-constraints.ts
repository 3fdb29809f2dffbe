import { axpy, normMax } from "@barycol/linalg";
import { justAfter } from "./collocation-step";
import { type ImplicitSystem, unlessSingular } from "./implicit-system";

/**
 * Starting levels whose constrained entries meet the constraints, and the slope of the last level. They come from a very short step of implicit Euler,
 * solved by Newton's method with the natural monotonicity test (Deuflhard 2004, §3.3); the other entries are kept.
 */
export function settleConstraints(
  system: ImplicitSystem,
  time: number,
  start: readonly Float64Array[],
  length: number,
): { levels: readonly Float64Array[]; slope: Float64Array } {
  const { constrained = [], size } = system;
  const instant = Math.max(justAfter(time), time + length);
  const levelsAfter = (rise: Float64Array): Float64Array[] => {
    const levels = [axpy(1, start[0], rise.slice())];
    for (let level = 1, change = rise; level <= start.length; level++) {
      levels.push(change.map((value) => value / length));
      if (level < start.length) change = axpy(-1, start[level], levels[level].slice());
    }
    return levels;
  };
  const residualAfter = (rise: Float64Array): Float64Array => {
    const residual = new Float64Array(size);
    system.residual(instant, levelsAfter(rise), residual);
    return residual;
  };

  let rise: Float64Array = new Float64Array(size);
  let residual = residualAfter(rise);
  /** One damped step, and whether another is needed. */
  const improve = (): boolean => {
    const factors = system.linearize(instant, levelsAfter(rise)).factor(1 / length, 0);
    const correction = factors.solve(residual);
    const before = normMax(correction);
    let after = Number.POSITIVE_INFINITY;
    for (let damping = 1; damping > 1e-4 && !(after < before); damping /= 2) {
      const trial = axpy(-damping, correction, rise.slice());
      const trialResidual = residualAfter(trial);
      if (Number.isFinite(normMax(trialResidual))) after = normMax(factors.solve(trialResidual));
      if (after < before) [rise, residual] = [trial, trialResidual];
      else if (before <= 1e-9 * normMax(start[0])) break;
    }
    return after < before && after > 1e-9 * (normMax(start[0]) + normMax(rise));
  };
  for (let left = 40; left > 0 && Number.isFinite(normMax(residual)) && unlessSingular(improve); ) left--;
  const state = start[0].slice();
  for (let i = 0; i < constrained.length; i++) state[constrained[i]] += rise[constrained[i]];
  const slope = levelsAfter(rise)[start.length];
  for (let i = 0; i < constrained.length; i++) slope[constrained[i]] = 0;
  return { levels: [state, ...start.slice(1)], slope };
}
