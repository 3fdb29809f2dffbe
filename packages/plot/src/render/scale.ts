import { ticks } from "d3-array";
import type { Axis } from "../figure/figure";
import { shortNumber } from "../figure/short-number";

export interface Tick {
  readonly value: number;
  readonly label: string;
}

/** How far along the axis a value lies, from 0 to 1. */
export function fractionOf({ from, to, log }: Axis, value: number): number {
  return log ? Math.log(value / from) / Math.log(to / from) : (value - from) / (to - from);
}

function logTicks({ from, to }: Axis, count: number): number[] {
  const [low, high] = [Math.log10(from) - 1e-9, Math.log10(to) + 1e-9];
  const power = (exponent: number): number => Number(`1e${exponent}`);
  if (high - low >= 3) return ticks(low, high, count).filter(Number.isInteger).map(power);
  const decades = [0, 1, 2, 3].map((k) => power(Math.floor(low) + k));
  return decades.flatMap((one) => [one, 2 * one, 5 * one]).filter((value) => value >= from && value <= to);
}

/** About `count` round values along the axis. */
export function ticksOf(axis: Axis, count: number): Tick[] {
  if (!axis.log) {
    // Samples fall just short of a round extreme such as 1, which should still get its label.
    const slack = 1e-3 * (axis.to - axis.from);
    return ticks(axis.from - slack, axis.to + slack, count).map((value) => ({ value, label: shortNumber(value, 13) }));
  }
  const isWide = axis.from < 1e-3;
  return logTicks(axis, count).map((value) => ({
    value,
    label: isWide && value !== 1 ? value.toExponential(0).replace("+", "").replace("-", "−") : shortNumber(value),
  }));
}
