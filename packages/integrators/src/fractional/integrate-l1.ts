import { checkInterval, checkWholeNumber, type Interval } from "@barycol/nodes";
import { l1Histories } from "./l1-histories";
import type { L1HistoryFactory } from "./l1-history";

/** One implicit step. At a new state U, the Caputo derivative of order k is `weights[k] (U - previous) + pasts[k]`. */
export interface L1Step {
  /** From 1 to `steps`. */
  readonly index: number;
  readonly time: number;
  readonly previous: Float64Array;
  /** The linear extrapolation of the last two states, or in the first step the initial one. */
  readonly predicted: Float64Array;
  readonly weights: readonly number[];
  readonly pasts: readonly Float64Array[];
}

export interface L1Options {
  /** The Caputo orders in the equation, each above 0 and at most 1. Order 1 is the backward difference. */
  readonly orders: readonly number[];
  readonly interval: Interval;
  readonly steps: number;
  readonly initial: Float64Array;
  /** An entry of `l1Histories`, the fast one by default. */
  readonly history?: L1HistoryFactory;
  /** Returns the new state, as an array of its own. */
  readonly advance: (step: L1Step) => Float64Array;
}

/**
 * Marches an equation with Caputo derivatives by the L1 formula, which is exact for states that are linear in each step.
 * The order of accuracy is 2 - α for smooth solutions, and 1 at a fixed time for those like t^α. Returns the last state.
 */
export function integrateL1({
  orders,
  interval,
  steps,
  initial,
  history = l1Histories["fast-l1"],
  advance,
}: L1Options): Float64Array {
  checkInterval(interval);
  checkWholeNumber("steps", steps, 1);
  const [from, to] = interval;
  const step = (to - from) / steps;
  const size = initial.length;
  const zero = new Float64Array(size);
  const histories = orders.map((order) => (order === 1 ? undefined : history({ order, step, steps, size })));
  const weights = histories.map((entry) => entry?.weight ?? 1 / step);
  const increment = new Float64Array(size);
  const predicted = initial.slice();
  let previous = initial;
  for (let index = 1; index <= steps; index++) {
    const time = index === steps ? to : from + index * step;
    const pasts = histories.map((entry) => entry?.past() ?? zero);
    const next = advance({ index, time, previous, predicted, weights, pasts });
    for (let k = 0; k < size; k++) {
      increment[k] = next[k] - previous[k];
      predicted[k] = next[k] + increment[k];
    }
    for (const entry of histories) entry?.push(increment);
    previous = next;
  }
  return previous;
}
