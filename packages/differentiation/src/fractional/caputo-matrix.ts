import { gamma } from "@barycol/expression";
import { cardinalRow } from "@barycol/interpolation";
import { axpy, type Matrix } from "@barycol/linalg";
import { checkPositive, type NodeSet } from "@barycol/nodes";
import { differentiationMatrix } from "../differentiation-matrix";
import { abelMatrix, type FractionalOptions } from "./abel-matrix";

/**
 * The matrix of the Caputo derivative of the interpolant, polynomial or rational, at the nodes: the integral of order
 * k - order of its derivative of order k = ⌈order⌉. A whole order gives the ordinary derivative.
 *
 * With a rule of the caller's choice, the integral is first taken by parts, which bounds the kernel (Li & Cheng 2023):
 * ((t - a)^(k - order) u⁽ᵏ⁾(a) + ∫ (t - s)^(k - order) u⁽ᵏ⁺¹⁾(s) ds) / Γ(k + 1 - order).
 */
export function caputoMatrix(nodeSet: NodeSet, order: number, options: FractionalOptions = {}): Matrix {
  checkPositive("order", order);
  const k = Math.ceil(order);
  if (k === order) return differentiationMatrix(nodeSet, k);
  const rest = k - order;
  if (options.points === undefined && options.quadrature !== "gauss-legendre") {
    return abelMatrix(nodeSet, rest - 1, k, gamma(rest), options);
  }
  const { nodes } = nodeSet;
  const { from = nodes[0] } = options;
  const divisor = gamma(rest + 1);
  const matrix = abelMatrix(nodeSet, rest, k + 1, divisor, options);
  const start = cardinalRow(nodeSet, from, k);
  for (const [i, t] of nodes.entries()) {
    axpy((t - from) ** rest / divisor, start, matrix.data.subarray(i * nodes.length, (i + 1) * nodes.length));
  }
  return matrix;
}
