import { type Basis, checkBasis } from "@barycol/interpolation";
import type { Matrix } from "@barycol/linalg";
import { checkWholeNumber, refuseArgument } from "@barycol/nodes";
import { type MethodChoice, pickMethod } from "./differentiate";
import { differentiationMatrices } from "./negative-sum";

/** The matrix that takes values at the nodes to the interpolant's derivative of the given order there. */
export function differentiationMatrix(basis: Basis, order = 1, method: MethodChoice = "auto"): Matrix {
  checkBasis(basis);
  checkWholeNumber("order", order, 0);
  const variant = pickMethod(method);
  if (method === "auto" || basis.nodes.length === 1) return differentiationMatrices(basis, order)[order];
  if (variant.matrix) return variant.matrix(basis, order);
  const name = typeof method === "string" ? `The ${method} method` : "This method";
  return refuseArgument(`${name} has no matrix of its own. Call differentiate with it, or choose negative-sum.`);
}
