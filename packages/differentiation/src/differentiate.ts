import { BarycolError } from "@barycol/errors";
import { type Basis, checkBasis, checkValues } from "@barycol/interpolation";
import { checkWholeNumber, pickByName } from "@barycol/nodes";
import type { DifferentiationMethod } from "./methods/method";
import { type DifferentiationMethodName, differentiationMethods } from "./methods/table";

/** The name of a built-in method, or one's own. */
export type MethodChoice = DifferentiationMethodName | DifferentiationMethod;

export function pickMethod(method: MethodChoice): DifferentiationMethod {
  return typeof method === "string"
    ? pickByName<DifferentiationMethod>("differentiation method", differentiationMethods, method)
    : method;
}

/** The derivative of the interpolant at its own nodes, by default in the most accurate way. */
export function differentiate(
  basis: Basis,
  values: ArrayLike<number>,
  order = 1,
  method: MethodChoice = "auto",
): Float64Array {
  checkBasis(basis);
  checkWholeNumber("order", order, 0);
  const variant = pickMethod(method);
  const samples = checkValues("values", values, basis.nodes.length);
  if (order === 0) return samples;
  if (samples.length === 1) return Float64Array.of(0);
  const derivative = variant.derivative(basis, samples, order);
  const fault = derivative.findIndex((entry) => !Number.isFinite(entry));
  if (fault < 0) return derivative;
  throw new BarycolError(
    "NOT_FINITE",
    `The derivative of order ${order} overflows at node ${fault}. Use fewer nodes, or rational weights.`,
  );
}
