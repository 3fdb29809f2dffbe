import { boundsOf, roundingResponse } from "@barycol/discretization";
import type { Norm } from "@barycol/integrators";
import type { Job, Solved } from "./job";

/** Gives both parts of a complex unknown the same magnitude. */
function shared({ problem }: Job, magnitudes: readonly number[]): number[] {
  const result = [...magnitudes];
  for (const { re, im } of problem.quantities)
    if (im !== undefined) result[re] = result[im] = Math.max(result[re], result[im]);
  return result;
}

export function largestRatio(sizes: readonly number[], scales: readonly number[]): number {
  return sizes.reduce((most, size, k) => (size === 0 ? most : Math.max(most, size / scales[k])), 0);
}

/**
 * What errors are relative to: the magnitude of each unknown and scalar. One that is zero but for rounding has no
 * magnitude of its own, and is measured against the terms that cancel in it.
 */
export function scalesOf(
  job: Job,
  { system, state, factorization }: Solved,
  magnitudes = boundsOf(system.grid, state),
): number[] {
  const scales = shared(job, magnitudes);
  const largest = Math.max(...scales);
  if (scales.every((scale) => scale > 1e-11 * largest)) return scales;
  const noise = boundsOf(system.grid, roundingResponse(system, factorization, state));
  return scales.map((scale, k) => {
    const isZero = scale <= 1e-11 * largest && scale <= 100 * noise[k];
    return isZero ? Math.max(Math.min(largest, (100 * noise[k]) / Number.EPSILON), Number.MIN_VALUE) : scale;
  });
}

/** The size of Newton's corrections. An unknown that is tiny and changes by its own size is taken to be noise. */
export function correctionNorm(
  job: Job,
  grid: Solved["system"]["grid"],
  state: Float64Array,
  step: Float64Array,
): Norm {
  const steps = boundsOf(grid, step);
  const own = shared(
    job,
    boundsOf(grid, state).map((bound, k) => Math.max(bound, steps[k])),
  );
  const largest = Math.max(...own);
  const scales = own.map((scale, k) =>
    scale === 0 || (scale < 1e-10 * largest && steps[k] > 1e-3 * scale) ? largest : scale,
  );
  return (vector) => largestRatio(vector === step ? steps : boundsOf(grid, vector), scales);
}
