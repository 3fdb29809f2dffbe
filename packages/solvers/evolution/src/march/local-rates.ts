import { divide, evaluate, type Formula, isConstant, negate, partial, unknown } from "@barycol/expression";
import type { Evolution } from "../evolution";

/** Shares of each space interval at which rates are looked at. */
const PLACES = [0.11, 0.47, 0.83];

/**
 * How the highest time derivative of unknown k answers to a time derivative of unknown j, by the terms that hold no
 * derivative in space. Undefined if k has no time derivative.
 */
export function localRate(
  { problem, time, orders }: Evolution,
  k: number,
  j: number,
  order: number,
): Formula | undefined {
  const level = (index: number, count: number): Formula =>
    unknown(
      index,
      problem.variables.map((_, v) => (v === time ? count : 0)),
    );
  for (const { residual } of orders[k] > 0 ? problem.equations : []) {
    const lead = partial(residual, level(k, orders[k]));
    if (!isConstant(lead, 0)) return negate(divide(partial(residual, level(j, order)), lead));
  }
  return undefined;
}

/** The entry of the largest magnitude in each unknown's part of a state. */
export function peaksOf(state: Float64Array, unknowns: number): number[] {
  const length = state.length / unknowns;
  return Array.from({ length: unknowns }, (_, k) =>
    state.subarray(k * length, (k + 1) * length).reduce((peak, y) => (Math.abs(y) > Math.abs(peak) ? y : peak), 0),
  );
}

/** For each of a few places in space, the value there of any rate at an instant, with the unknowns at rest at their peaks. */
export function rateReaders(
  { problem, time }: Evolution,
  t: number,
  peaks: readonly number[],
): ((rate: Formula) => number)[] {
  return PLACES.slice(0, time === 0 ? 1 : undefined).map((share) => {
    const point = problem.variables.map(({ from, to }, v) => (v === time ? t : from + share * (to - from)));
    return (rate) => {
      const value = evaluate(rate, point, (leaf) =>
        leaf.kind === "unknown" && !leaf.orders.some(Boolean) ? peaks[leaf.index] : 0,
      );
      return Number.isFinite(value) ? value : 0;
    };
  });
}
