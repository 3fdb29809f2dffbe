import { gamma } from "@barycol/expression";
import type { Matrix } from "@barycol/linalg";
import { checkPositive, type NodeSet } from "@barycol/nodes";
import { abelMatrix, type FractionalOptions } from "./abel-matrix";

/** The matrix of the Riemann–Liouville integral ∫ (t - s)^(order - 1) u(s) ds / Γ(order) of the interpolant, at the nodes. */
export function fractionalIntegralMatrix(nodeSet: NodeSet, order: number, options: FractionalOptions = {}): Matrix {
  checkPositive("order", order);
  return abelMatrix(nodeSet, order - 1, 0, gamma(order), options);
}
