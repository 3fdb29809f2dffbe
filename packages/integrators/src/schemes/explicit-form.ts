import { axpy, normMax } from "@barycol/linalg";
import type { ImplicitSystem, ShiftedFactors } from "../time/implicit-system";
import { blocksOf, constraintRows, type Levels, residualOf } from "./levels";

/** Levels that meet the constraints, and the time derivative of each. */
export interface Point {
  readonly time: number;
  readonly levels: Levels;
  readonly rates: Levels;
}

/** At this shift, only the highest time derivatives and the constraints are left. */
const HUGE_SHIFT = 2 ** 120;
const MOST_ITERATIONS = 20;

/**
 * Turns M u⁽ᵐ⁾ + f = 0 with constraints into rates for an explicit method. The system's own solver at a huge shift σ
 * applies (σᵐ M)⁻¹ in the rows of equations and solves the constraints in theirs, so M may be an operator in space.
 * The levels that it is given become its own.
 */
export function explicitForm(
  system: ImplicitSystem,
  constantMass: boolean,
): (time: number, levels: Float64Array[]) => Point {
  const { size } = system;
  const blocks = blocksOf(system);
  const zero = new Float64Array(size);
  let known: { factors: ShiftedFactors; constraints: number[] } | undefined;
  const linearized = (time: number, levels: Levels): NonNullable<typeof known> => {
    if (!constantMass || !known) {
      const factors = system.linearize(time, levels, true).factor(HUGE_SHIFT, 0);
      known = { factors, constraints: constraintRows(system, time, levels) };
    }
    return known;
  };

  return (time, levels) => {
    const all = [...levels, zero];
    let { factors, constraints } = linearized(time, all);
    let residual = residualOf(system, time, all);
    for (let iteration = 0; iteration < MOST_ITERATIONS && constraints.length > 0; iteration++) {
      const missed = new Float64Array(size);
      for (const row of constraints) missed[row] = residual[row];
      if (normMax(missed) === 0) break;
      const correction = factors.solve(missed, 1e-14);
      axpy(-1, correction, levels[0]);
      residual = residualOf(system, time, all);
      if (constantMass || !(normMax(correction) > 1e-9 * normMax(levels[0]))) break;
      ({ factors, constraints } = linearized(time, all));
    }
    for (const row of constraints) residual[row] = 0;
    const scaled = factors.solve(residual, 1e-14);
    const rates = all.slice(1).map((level) => level.slice());
    for (const { from, to, order } of blocks)
      for (let i = from, factor = -(HUGE_SHIFT ** order); i < to; i++) rates[order - 1][i] = factor * scaled[i];
    return { time, levels, rates };
  };
}
