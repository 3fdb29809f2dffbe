import type { InverseJacobian } from "./system";

/** x + factor y, as a new array. */
export function moved(x: Float64Array, factor: number, y: Float64Array): Float64Array {
  const sum = new Float64Array(x.length);
  for (let i = 0; i < x.length; i++) sum[i] = x[i] + factor * y[i];
  return sum;
}

export function allFinite(x: Float64Array): boolean {
  let zero = 0;
  for (let i = 0; i < x.length; i++) zero += 0 * x[i];
  return zero === 0;
}

/** −J⁻¹ F, or undefined if anything on the way is not finite. */
export function correctionFor(
  inverse: InverseJacobian,
  residual: Float64Array,
  accuracy: number,
): Float64Array | undefined {
  if (!allFinite(residual)) return undefined;
  const step = inverse(residual, accuracy);
  for (let i = 0; i < step.length; i++) step[i] = -step[i];
  return allFinite(step) ? step : undefined;
}
