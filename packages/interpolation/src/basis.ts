import type { NodeSet } from "@barycol/nodes";
import { cardinalRow } from "./cardinal-row";
import { nearestNode } from "./nearest-node";
import { nearestPeriodicNode, trigonometricRow } from "./trigonometric-row";

/** Nodes and weights. With a period they make a trigonometric interpolant; without, a polynomial or rational one. */
export interface Basis extends NodeSet {
  readonly period?: number;
}

/** The derivative of the given order of every cardinal function at x. */
export function basisRow(basis: Basis, x: number, order: number, out?: Float64Array): Float64Array {
  const { period } = basis;
  return period === undefined ? cardinalRow(basis, x, order, out) : trigonometricRow(basis, period, x, order, out);
}

export function nearestOf({ nodes, period }: Basis, x: number): number {
  return period === undefined ? nearestNode(nodes, x) : nearestPeriodicNode(nodes, period, x);
}

/**
 * Σ rowⱼ (fⱼ - fₖ), plus fₖ for order 0. Taking away the value at the nearest node k first makes the largest entries of
 * the row meet the smallest differences (Schneider & Werner 1986).
 */
export function applyRow(row: Float64Array, values: Float64Array, k: number, order: number): number {
  const base = values[k];
  let left = 0;
  let right = 0;
  for (let j = 0; j < k; j++) left += row[j] * (values[j] - base);
  for (let j = values.length - 1; j > k; j--) right += row[j] * (values[j] - base);
  return left + right + (order === 0 ? base : 0);
}
