import type { ImplicitSystem } from "../time/implicit-system";

/** The state and its time derivatives, lowest first. */
export type Levels = readonly Float64Array[];

/** The entries of one unknown in a state, and its highest time derivative. */
export interface Block {
  readonly from: number;
  readonly to: number;
  readonly order: number;
}

export function blocksOf({ size, orders }: ImplicitSystem): Block[] {
  const length = size / orders.length;
  return orders.map((order, k) => ({ from: k * length, to: (k + 1) * length, order }));
}

/** Copies of the levels up to the system's order, in which each unknown's highest derivative and all above are zero. */
export function lowerLevels(system: ImplicitSystem, levels: Levels): Float64Array[] {
  const blocks = blocksOf(system);
  return Array.from({ length: Math.max(1, ...system.orders) + 1 }, (_, level) => {
    const copy = levels[level]?.slice() ?? new Float64Array(system.size);
    for (const { from, to, order } of blocks) if (level >= Math.max(1, order)) copy.fill(0, from, to);
    return copy;
  });
}

export function residualOf(system: ImplicitSystem, time: number, levels: Levels): Float64Array {
  const residual = new Float64Array(system.size);
  system.residual(time, levels, residual);
  return residual;
}

/** The rows that hold no time derivative. They are those that stay numbers when the derivatives are not. */
export function constraintRows(system: ImplicitSystem, time: number, levels: Levels): number[] {
  const blank = new Float64Array(system.size).fill(Number.NaN);
  const residual = residualOf(system, time, [levels[0], ...levels.slice(1).map(() => blank)]);
  return [...residual.keys()].filter((row) => !Number.isNaN(residual[row]));
}

/** The end of the next of equal steps, which lands on the limit despite rounding. */
export function equalStepEnd(time: number, step: number, limit: number): number {
  return limit - time > 1.001 * step ? time + step : limit;
}
