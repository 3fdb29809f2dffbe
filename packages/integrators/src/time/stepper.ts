import type { NodeSet } from "@barycol/nodes";

/** The solution over an interval of time, as a polynomial through states at ascending nodes, both ends among them. */
export interface TimePolynomial extends NodeSet {
  readonly states: readonly Float64Array[];
}

/** An integrator on its way through time. It never changes an array that it has handed out. */
export interface Stepper {
  readonly time: () => number;
  /** The state, and then as many of its time derivatives as it takes to start again from here. */
  readonly levels: () => readonly Float64Array[];
  /** Takes one step, which ends at `limit` or before. If none succeeds, the error's `figures` hold the time. */
  readonly advance: (limit: number) => void;
  /** The state at an instant within the last step. */
  readonly sample: (time: number) => Float64Array;
  /** The time derivative there, for a method that has no polynomial. */
  readonly rate?: (time: number) => Float64Array;
  /** The last step, if the method's solution is a polynomial there. */
  readonly polynomial?: () => TimePolynomial;
  /** The length that the next step will try. */
  readonly nextStep: () => number;
}

/** The shortest step that still tells instants near `time` apart. */
export function shortestStep(time: number, limit: number): number {
  return Math.max(512 * Number.EPSILON * Math.abs(time), 1e-30 * Math.abs(limit - time));
}

/** The end of a step of about this length, stretched or halved so that no sliver is left before the limit. */
export function stepEnd(time: number, step: number, limit: number): number {
  const left = limit - time;
  if (left <= 1.05 * step) return limit;
  return time + (left < 1.5 * step ? left / 2 : step);
}

/** A length with few bits, so that equal steps from different instants are equal to the last bit. */
export function roundedStep(length: number): number {
  const grain = 2 ** (Math.floor(Math.log2(length)) - 6);
  return Math.round(length / grain) * grain;
}
