import type { Warning } from "@barycol/errors";
import { refuseArgument } from "@barycol/nodes";
import { largestFrom } from "../chebyshev-series";
import type { Samples } from "../samples";
import { wrapSamples } from "../trigonometric-interpolant";

export interface PeriodicSamples extends Samples {
  readonly period: number;
  readonly warnings: Warning[];
}

/** Whether the nodes are evenly spaced, as far as a few printed digits can tell. */
export function isEvenlySpaced(nodes: Float64Array, gap: number): boolean {
  return nodes.every((x, j) => Math.abs(x - nodes[0] - j * gap) <= 1e-3 * gap);
}

/**
 * The samples of one period. With `true` for the period: if the last value repeats the first, the samples span it;
 * otherwise it ends one mean gap after the last.
 */
export function periodicSamples({ nodes, values }: Samples, periodic: true | number): PeriodicSamples {
  const last = nodes.length - 1;
  if (periodic === true && last === 0)
    refuseArgument("One sample does not tell the period. Give the period, or more samples.");
  const span = nodes[last] - nodes[0];
  const jump = Math.abs(values[last] - values[0]);
  const step = Math.max(Math.abs(values[1] - values[0]), Math.abs(values[last] - values[last - 1]));
  const repeats = jump <= Math.max(1e-3 * step, 1e-12 * largestFrom(values));
  const period = periodic !== true ? periodic : repeats ? span : span + span / last;
  const isClosed =
    last > 0 && Math.abs(period - span) <= 1e-3 * Math.min(nodes[1] - nodes[0], nodes[last] - nodes[last - 1]);
  const warnings: Warning[] = [];
  if (isClosed && !repeats) {
    const message = `The samples at ${nodes[0]} and ${nodes[last]} are a period apart but differ by ${jump.toPrecision(3)}; the first is used. Check the period.`;
    warnings.push({ code: "NOT_PERIODIC", message });
  }
  if (periodic === true && !isClosed && !isEvenlySpaced(nodes, span / last)) {
    const message = `The nodes are uneven and the last value does not repeat the first, so the period ${period} is a guess. Give the period.`;
    warnings.push({ code: "PERIOD_GUESSED", message });
  }
  const end = isClosed ? last : last + 1;
  return { ...wrapSamples(nodes.subarray(0, end), values.subarray(0, end), period), period, warnings };
}
