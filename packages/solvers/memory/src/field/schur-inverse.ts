import { applyLinearization, type Factorization, type LinearSolver, type ShiftedSolver } from "@barycol/discretization";
import type { InverseJacobian } from "@barycol/integrators";
import { axpy, createMatrix, type Matrix, multiply, schur } from "@barycol/linalg";
import { foldSlots } from "./fold-slots";
import type { TimeOperator } from "./merge-orders";

/** A diagonal block of the Schur form. For a pair, z = c y₁ + (gap + i ω) y₂ obeys one complex equation. */
interface Block {
  readonly first: number;
  readonly factors: Factorization;
  readonly pair?: { readonly c: number; readonly gap: number; readonly omega: number };
}

export const rowOf = ({ data, columns }: Matrix, i: number): Float64Array =>
  data.subarray(i * columns, (i + 1) * columns);

export const onlySlot = (slot: number): number[] => Array.from({ length: slot + 1 }, (_, p) => Number(p === slot));

/**
 * Inverts Σ Dₚ ⊗ Jₚ, where Dₚ is the time matrix of slot p (the identity for slot 0, which is left out of `matrices`) and
 * Jₚ its part of the operator. The real Schur form of the last Dₚ leaves a shifted solve for each block, from the bottom up.
 * Its eigenvectors would not do: their condition number passes 1e10. With one matrix the inverse is exact; further ones
 * nearly commute with it, and their parts below the diagonal are dropped.
 */
export function schurInverse({ linearization, matrices }: TimeOperator, solver: LinearSolver): InverseJacobian {
  const { q, t, values } = schur(matrices[matrices.length - 1]);
  const n = t.rows;
  const { size } = linearization.system;
  const forms = matrices.map((matrix, p) =>
    p === matrices.length - 1 ? t : multiply(q, multiply(matrix, q), { transposeA: true }),
  );
  const selectors = forms.map((_, p) => onlySlot(p + 1));
  let shifted: ShiftedSolver | undefined;
  const blocks: Block[] = [];
  for (let first = 0; first < n; first++) {
    const [re, omega] = [values.re[first], Math.abs(values.im[first])];
    const entry = (matrix: Matrix, i: number, j: number) => matrix.data[(first + i) * n + first + j];
    const pair = omega > 0 ? { c: entry(t, 1, 0), gap: re - entry(t, 0, 0), omega } : undefined;
    if (!shifted || forms.length > 1) {
      // On a pair each matrix is nearly a + b T, and so stands for a + b σ.
      const crossed = (matrix: Matrix) => entry(matrix, 0, 1) / entry(t, 0, 1) + entry(matrix, 1, 0) / entry(t, 1, 0);
      const linear = forms.map((form) => (form === t ? 1 : pair ? crossed(form) / 2 : 0));
      const constant = forms.map((form, p) =>
        form === t ? 0 : pair ? (entry(form, 0, 0) + entry(form, 1, 1)) / 2 - linear[p] * re : entry(form, 0, 0),
      );
      shifted = solver(foldSlots(linearization, [1, ...constant], [0, ...linear]), { previous: shifted });
    }
    blocks.unshift({ first, factors: shifted.factor(re, omega), pair });
    if (pair) first++;
  }
  return (rightSide, tolerance) => {
    const y = multiply(q, createMatrix(n, size, rightSide), { transposeA: true });
    for (const { first, factors, pair } of blocks) {
      const upper = rowOf(y, first);
      if (pair) {
        const lower = rowOf(y, first + 1);
        const { c, gap, omega } = pair;
        const z = factors.solveComplex(
          upper.map((value, i) => c * value + gap * lower[i]),
          lower.map((value) => omega * value),
          tolerance,
        );
        for (let i = 0; i < size; i++) {
          lower[i] = z.im[i] / omega;
          upper[i] = (z.re[i] - gap * lower[i]) / c;
        }
      } else upper.set(factors.solve(upper, tolerance));
      for (let j = first; first > 0 && j <= first + (pair ? 1 : 0); j++) {
        forms.forEach((form, p) => {
          const image = applyLinearization(linearization, rowOf(y, j), selectors[p]);
          for (let i = 0; i < first; i++) axpy(-form.data[i * n + j], image, rowOf(y, i));
        });
      }
    }
    return multiply(q, y).data;
  };
}
