import { normMax } from "@barycol/linalg";
import { sizeOf, spreadAlong } from "@barycol/tensor";
import type { Values } from "../space/space";

/** A fit that is off by this fraction of the data is off by rounding alone. */
const ROUNDING = 2 ** -45;

export interface Fit<Value> {
  readonly value: Value;
  readonly exact: boolean;
}

export function magnitudeOf(values: Values): number {
  return typeof values === "number" ? Math.abs(values) : normMax(values);
}

function meanOf(values: Values): number {
  if (typeof values === "number") return values;
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i] - values[0];
  return values[0] + sum / values.length;
}

export function quotient(values: Values, divisor: Values): Values {
  if (divisor === 1) return values;
  if (typeof divisor === "number")
    return typeof values === "number" ? values / divisor : values.map((value) => value / divisor);
  const result = new Float64Array(divisor.length);
  for (let i = 0; i < result.length; i++) result[i] = (typeof values === "number" ? values : values[i]) / divisor[i];
  return result;
}

/** Whether the values keep one sign and stay finite. */
export function isDefinite(values: Values): boolean {
  const all = typeof values === "number" ? [values] : values;
  const sign = Math.sign(all[0]);
  for (let i = 0; i < all.length; i++) if (!(sign * all[i] > 0 && Number.isFinite(all[i]))) return false;
  return true;
}

export function constantFit(values: Values): Fit<number> {
  const value = meanOf(values);
  return {
    value,
    exact: typeof values === "number" || values.every((entry) => Math.abs(entry - value) <= ROUNDING * Math.abs(value)),
  };
}

/** The mean over all axes but one. Summing differences from one line keeps it exact where nothing varies. */
function meanAcross(values: Float64Array, shape: readonly number[], axis: number): Float64Array {
  const inner = sizeOf(shape.slice(axis + 1));
  const line = Float64Array.from({ length: shape[axis] }, (_, i) => values[i * inner]);
  const sums = new Float64Array(line.length);
  for (let p = 0; p < values.length; ) {
    for (let i = 0; i < line.length; i++) for (let k = 0; k < inner; k++) sums[i] += values[p++] - line[i];
  }
  return line.map((value, i) => value + (sums[i] * line.length) / values.length);
}

function misfit(
  values: Float64Array,
  parts: readonly Float64Array[],
  shape: readonly number[],
  axes: readonly number[],
  offset: number,
): number {
  const rest = values.slice();
  parts.forEach((part, j) => {
    const spread = spreadAlong(part, shape, axes[j]);
    for (let i = 0; i < rest.length; i++) rest[i] -= spread[i] + (j === 0 ? offset : 0);
  });
  return normMax(rest);
}

/** The nearest function of one axis. */
export function axisFit(values: Values, shape: readonly number[], axis: number): Fit<Values> {
  if (typeof values === "number") return { value: values, exact: true };
  const profile = meanAcross(values, shape, axis);
  const level = constantFit(profile);
  return {
    value: level.exact ? level.value : profile,
    exact: misfit(values, [profile], shape, [axis], 0) <= ROUNDING * normMax(values),
  };
}

/**
 * A constant plus a function of each axis. A loose fit could change sign where the data do not, so unless the fit is
 * close it is the mean alone.
 */
export function additiveFit(
  values: Values,
  shape: readonly number[],
): Fit<{ mean: number; parts: (Float64Array | undefined)[] }> {
  const { value: mean, exact } = constantFit(values);
  if (exact || typeof values === "number") return { value: { mean, parts: [] }, exact };
  const parts = shape.map((_, axis) => meanAcross(values, shape, axis).map((value) => value - mean));
  const [error, floor] = [misfit(values, parts, shape, [...shape.keys()], mean), ROUNDING * normMax(values)];
  if (!(error <= 0.1 * Math.max(...parts.map(normMax)))) return { value: { mean, parts: [] }, exact: false };
  return {
    value: { mean, parts: parts.map((part) => (normMax(part) > floor ? part : undefined)) },
    exact: error <= floor,
  };
}

/**
 * The divisor w for which each axis's leading coefficient c is nearest to a function of that axis alone:
 * log cₐ = log w + fₐ(xₐ) in least squares. It turns u_rr + u_θθ / r² into r² u_rr + u_θθ.
 */
export function separatingWeight(leads: readonly (Values | undefined)[], shape: readonly number[]): Values {
  const size = sizeOf(shape);
  const logs = leads.flatMap((lead, axis) => {
    if (lead === undefined || !isDefinite(lead)) return [];
    const values = typeof lead === "number" ? new Float64Array(size).fill(lead) : lead;
    return [{ axis, values: values.map((value) => Math.log(Math.abs(value / values[0]))) }];
  });
  if (logs.length < 2) return 1;
  const means = logs.map(({ values }) => shape.map((_, axis) => meanAcross(values, shape, axis)));
  const sum = new Float64Array(size);
  logs.forEach(({ axis, values }, j) => {
    const own = means[j][axis].map(
      (mean, i) => means.reduce((total, other) => total + mean - other[axis][i], 0) / (logs.length - 1),
    );
    const spread = spreadAlong(own, shape, axis);
    for (let i = 0; i < size; i++) sum[i] += (values[i] - spread[i]) / logs.length;
  });
  return sum.map(Math.exp);
}
