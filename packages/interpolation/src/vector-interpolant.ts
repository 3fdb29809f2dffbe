import type { Complex, ComplexVector } from "@barycol/linalg";
import { refuseArgument } from "@barycol/nodes";
import type { Interpolant } from "./interpolant";

/** Several functions of one variable, read together. */
export interface JointInterpolant<Value, Values> {
  value(x: number): Value;
  derivative(x: number, order?: number): Value;
  evaluate(points: ArrayLike<number>, order?: number): Values;
  integral(from?: number, to?: number): Value;
}

export interface VectorInterpolant extends JointInterpolant<number[], Float64Array[]> {
  readonly components: readonly Interpolant[];
}

export interface ComplexInterpolant extends JointInterpolant<Complex, ComplexVector> {
  readonly re: Interpolant;
  readonly im: Interpolant;
}

/** Makes the interpolant of one list of values, such as `(y) => rationalInterpolant(x, y)`. */
export type Interpolator = (values: ArrayLike<number>) => Interpolant;

function join<Value, Values>(
  parts: readonly Interpolant[],
  one: (numbers: number[]) => Value,
  many: (lists: Float64Array[]) => Values,
): JointInterpolant<Value, Values> {
  return {
    value: (x) => one(parts.map((part) => part.value(x))),
    derivative: (x, order) => one(parts.map((part) => part.derivative(x, order))),
    evaluate: (points, order) => many(parts.map((part) => part.evaluate(points, order))),
    integral: (from, to) => one(parts.map((part) => part.integral(from, to))),
  };
}

/** The interpolant of vectors, given as one list of values for each component. */
export function vectorInterpolant(values: readonly ArrayLike<number>[], interpolate: Interpolator): VectorInterpolant {
  if (!(values?.length > 0)) refuseArgument("There are no components. Give a list of values for each.");
  const components = values.map((component) => interpolate(component));
  return {
    components,
    ...join(
      components,
      (numbers) => numbers,
      (lists) => lists,
    ),
  };
}

/** The interpolant of complex values at real nodes. */
export function complexInterpolant(
  values: { readonly re: ArrayLike<number>; readonly im: ArrayLike<number> },
  interpolate: Interpolator,
): ComplexInterpolant {
  const parts = [interpolate(values?.re), interpolate(values?.im)];
  const pair = <Part>([re, im]: Part[]): { re: Part; im: Part } => ({ re, im });
  return { ...pair(parts), ...join(parts, pair<number>, pair<Float64Array>) };
}
