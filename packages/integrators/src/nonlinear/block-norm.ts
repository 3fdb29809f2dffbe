import type { Norm } from "./system";

/** A block this much smaller than the largest may be rounding noise, and is not measured against itself. */
const NEGLIGIBLE = 1e-30;

/**
 * The largest entry, each relative to the largest magnitude in its block before or after the step. The blocks end at
 * `ends`; give one to each unknown so that their units do not matter. `floor` is the least scale, as a fraction of the
 * largest block's.
 */
export function blockNorm(
  state: Float64Array,
  step: Float64Array,
  ends: readonly number[] = [state.length],
  floor: number = NEGLIGIBLE,
): Norm {
  const scales = ends.map((end, block) => {
    let scale = 0;
    for (let i = block === 0 ? 0 : ends[block - 1]; i < end; i++) {
      scale = Math.max(scale, Math.abs(state[i]), Math.abs(state[i] + step[i]));
    }
    return scale;
  });
  const least = Math.max(floor * Math.max(...scales), Number.MIN_VALUE);
  return (vector) => {
    let size = 0;
    for (let block = 0, i = 0; block < ends.length; block++) {
      let largest = 0;
      for (; i < ends[block]; i++) largest = Math.max(largest, Math.abs(vector[i]));
      size = Math.max(size, largest / Math.max(scales[block], least));
    }
    return size;
  };
}
