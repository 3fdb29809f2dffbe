import type { LinearForm, Linearization, Term } from "@barycol/discretization";
import { norm2 } from "@barycol/linalg";
import { type Jacobian, operatorSize } from "./jacobian";
import type { Task } from "./task";

const totalOrder = ({ orders }: Term): number => orders.reduce((sum, order) => sum + order, 0);

function hasSign({ coefficient }: Term, sign: number): boolean {
  return typeof coefficient === "number" ? sign * coefficient >= 0 : coefficient.every((value) => !(sign * value < 0));
}

/** Whether the maximum principle rules out a free mode: second order, no source that grows with u, and a fixed side. */
function isCoercive({ system, forms: [equation, ...sides] }: Linearization): boolean {
  const isLocal = ({ terms, integrals }: LinearForm): boolean => integrals.length === 0 && terms.every(({ at }) => !at);
  if (
    system.unknowns + system.scalars > 1 ||
    ![equation, ...sides].every(isLocal) ||
    sides.some(({ terms }) => terms.length !== 1)
  )
    return false;
  const obeys = (sign: number): boolean =>
    equation.terms.every((term) => {
      const order = totalOrder(term);
      return (
        order === 1 ||
        (order === 0 ? hasSign(term, -sign) : order === 2 && (!term.orders.includes(2) || hasSign(term, sign)))
      );
    });
  const { blocks, space } = system;
  const isEnd = (b: number): boolean => {
    const { takes } = blocks[b + 1];
    return (
      !takes ||
      !space.grid ||
      (!space.grid.axes[takes.axis].periodic && takes.point % (space.grid.shape[takes.axis] - 1) === 0)
    );
  };
  return (obeys(1) || obeys(-1)) && sides.some(({ terms }, b) => totalOrder(terms[0]) === 0 && isEnd(b));
}

/**
 * The smallest eigenvalue of the operator relative to the size of its terms, by inverse iteration from noise. It is 1
 * where the operator is known to be safe, and 0 if it cannot be inverted.
 */
export function spectralGap(task: Task, { linearization, factorization }: Jacobian): number {
  const { space, unknowns, size, rowCount, conditionRows } = linearization.system;
  if (rowCount > size || isCoercive(linearization)) return 1;
  const sizes = Array.from({ length: unknowns }, (_, k) => operatorSize(task, linearization, k));
  let vector: Float64Array = new Float64Array(size);
  for (let i = 0, seed = 1; i < size; i++) {
    seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
    vector[i] = 0.1 + seed / 2 ** 31;
  }
  let gap = 1;
  // Three steps, unless two already show that nothing is near zero.
  for (let step = 0; step < 3 && (step < 2 || gap < 0.05); step++) {
    const length = norm2(vector);
    const rightSide = new Float64Array(size);
    sizes.forEach((own, k) => {
      for (let p = 0, i = k * space.size; p < space.size; p++, i++)
        rightSide[i] = ((typeof own === "number" ? own : own[p]) * vector[i]) / length;
    });
    for (const row of conditionRows) rightSide[row] = 0;
    vector = factorization.solve(rightSide, 1e-5);
    if (!factorization.converged()) return 0;
    gap = 1 / norm2(vector);
  }
  return Number.isNaN(gap) ? 0 : Math.min(1, gap);
}
