import type { LinearForm, Linearization, Term } from "@barycol/discretization";
import { norm2 } from "@barycol/linalg";
import { type Jacobian, operatorSize } from "./jacobian";
import type { Task } from "./task";

const totalOrder = ({ orders }: Term): number => orders.reduce((sum, order) => sum + order, 0);

function hasSign({ coefficient }: Term, sign: number): boolean {
  return typeof coefficient === "number" ? sign * coefficient >= 0 : coefficient.every((value) => !(sign * value < 0));
}

/**
 * Whether no mode can be free: by the maximum principle at second order, or by positive energy at fourth. Either needs
 * sides on which the unknown is given.
 */
function isCoercive({ system, forms: [equation, ...sides] }: Linearization): boolean {
  const isLocal = ({ terms, integrals }: LinearForm): boolean => integrals.length === 0 && terms.every(({ at }) => !at);
  if (
    system.unknowns + system.scalars > 1 ||
    ![equation, ...sides].every(isLocal) ||
    sides.some(({ terms }) => terms.length !== 1)
  )
    return false;
  const highest = Math.max(...equation.terms.map(totalOrder));
  const obeys = (sign: number): boolean =>
    equation.terms.every((term) =>
      term.orders.some((order) => order % 2 === 1)
        ? highest <= 2
        : hasSign(term, totalOrder(term) % 4 === 0 ? sign : -sign) &&
          (highest <= 2 || typeof term.coefficient === "number"),
    );
  const { blocks, space } = system;
  const isEnd = (b: number): boolean => {
    const { takes } = blocks[b + 1];
    return (
      !takes ||
      !space.grid ||
      (!space.grid.axes[takes.axis].periodic && takes.point % (space.grid.shape[takes.axis] - 1) === 0)
    );
  };
  const ends = sides.filter((_, b) => isEnd(b));
  const given = ends.filter(({ terms }) => totalOrder(terms[0]) === 0).length;
  return (obeys(1) || obeys(-1)) && given > 0 && (highest <= 2 || given === ends.length);
}

/**
 * The smallest eigenvalue of the operator relative to the size of its terms, by inverse iteration from noise. It is 1
 * where the operator is known to be safe, and undefined if an iteration fails without showing a free mode.
 */
export function spectralGap(task: Task, { linearization, factorization }: Jacobian): number | undefined {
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
    vector = factorization.solve(rightSide, 1e-4);
    gap = 1 / norm2(vector);
    if (!factorization.converged()) return gap > 1e-7 ? undefined : 0;
  }
  return Number.isNaN(gap) ? 0 : Math.min(1, gap);
}
