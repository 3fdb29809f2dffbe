import { BarycolError } from "@barycol/errors";

type SolveInPlace = (x: Float64Array) => void;

export function singularError(): BarycolError {
  return new BarycolError(
    "SINGULAR",
    "The matrix is singular or not finite, so the system has no unique solution. Check its rows, or use leastSquares with pivoting.",
  );
}

function sumOfMagnitudes(x: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < x.length; i++) sum += Math.abs(x[i]);
  return sum;
}

/** 1 / (‖A‖₁ ‖A⁻¹‖₁), from a few solves that climb toward the largest column of A⁻¹ (Hager 1984; Higham 1988). */
export function estimateReciprocalCondition(
  size: number,
  norm: number,
  solve: SolveInPlace,
  solveTransposed: SolveInPlace,
): number {
  if (size === 0) return 1;
  if (norm === 0) return 0;
  const x = new Float64Array(size).fill(1 / size);
  let estimate = 0;
  let column = -1;
  for (let step = 0; step < 5; step++) {
    solve(x);
    const sum = sumOfMagnitudes(x);
    if (!Number.isFinite(sum)) return 0;
    if (sum <= estimate) break;
    estimate = sum;
    for (let i = 0; i < size; i++) x[i] = x[i] < 0 ? -1 : 1;
    solveTransposed(x);
    let best = 0;
    for (let i = 1; i < size; i++) if (Math.abs(x[i]) > Math.abs(x[best])) best = i;
    if (best === column) break;
    column = best;
    x.fill(0)[column] = 1;
  }
  // An alternating ramp catches the matrices that mislead the climb.
  for (let i = 0; i < size; i++) x[i] = (i % 2 === 0 ? 1 : -1) * (1 + i / Math.max(1, size - 1));
  solve(x);
  return 1 / (norm * Math.max(estimate, sumOfMagnitudes(x) / (1.5 * size))) || 0;
}
