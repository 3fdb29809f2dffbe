import type { Matrix } from "@barycol/linalg";
import type { NodeSet } from "@barycol/nodes";
import { differentiationMatrices } from "./negative-sum";

/** The matrix that takes values at the nodes to the interpolant's derivative of the given order there. */
export function differentiationMatrix(nodeSet: NodeSet, order = 1): Matrix {
  return differentiationMatrices(nodeSet, order)[order];
}
