import type { Linearization } from "@barycol/discretization";
import { axpy, createMatrix, type Matrix } from "@barycol/linalg";
import { foldSlots } from "./fold-slots";

export interface TimeOperator {
  readonly linearization: Linearization;
  /** For each slot from 1 on. */
  readonly matrices: readonly Matrix[];
}

/** One time matrix in place of several, where a single equation holds a sum of time derivatives with constant factors. */
export function mergeOrders(operator: TimeOperator): TimeOperator {
  const { linearization, matrices } = operator;
  const factors = matrices.map(() => 0);
  for (const [block, { terms }] of linearization.forms.entries()) {
    for (const { power, orders, at, coefficient } of terms) {
      if (power === 0) continue;
      const isPlain = block === 0 && !at && linearization.system.space.variables.every((v) => orders[v] === 0);
      if (!isPlain || typeof coefficient !== "number") return operator;
      factors[power - 1] += coefficient;
    }
  }
  const top = factors[factors.length - 1];
  if (matrices.length === 1 || linearization.system.unknowns > 1 || top === 0) return operator;
  const sum = createMatrix(matrices[0].rows, matrices[0].columns);
  for (const [p, { data }] of matrices.entries()) axpy(factors[p] / top, data, sum.data);
  const none = factors.map(() => 0);
  return { linearization: foldSlots(linearization, [1, ...none], [...none, 1]), matrices: [sum] };
}
