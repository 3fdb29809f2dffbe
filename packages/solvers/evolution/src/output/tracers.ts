import { coefficientMatrix, type Space } from "@barycol/discretization";
import { type Gauge, type Stepper, worstRatio } from "@barycol/integrators";
import { createMatrix, multiply } from "@barycol/linalg";
import { chebyshev2Nodes } from "@barycol/nodes";
import { instantSlab, polynomialAt, polynomialSlab, type Slab, steppedSlab } from "./slab";

/** A stretch of the march, with what is kept of it. */
export interface Stretch {
  readonly to: number;
  /** The levels at its end, from which the march can start again. */
  readonly levels: readonly Float64Array[];
  readonly slabs: readonly Slab[];
  /** States whose resolution in space speaks for the whole stretch. */
  readonly probes: readonly Float64Array[];
}

/** Marches one stretch from `from`, no further than `limit`. Undefined asks for a new stepper at `from` and another try. */
export type Tracer = (space: Space, stepper: Stepper, from: number, limit: number) => Stretch | undefined;

/** Cheap steps are taken this many at a time between checks of the grid. */
const BATCH = 8;

function ended(stepper: Stepper, slabs: readonly Slab[], probes: readonly Float64Array[] = []): Stretch {
  return { to: stepper.time(), levels: stepper.levels(), slabs, probes: [...probes, stepper.levels()[0]] };
}

/** Keeps the given instants only, so that memory does not grow with the steps. */
export function instantTracer(times: readonly number[], start: number): Tracer {
  return (space, stepper, from, limit) => {
    const slabs: Slab[] = [];
    let next = times.findIndex((time) => time > from || (time === start && from === start));
    for (let count = stepper.polynomial ? 1 : BATCH; count > 0 && stepper.time() < limit; count--) {
      stepper.advance(limit);
      for (; times[next] <= stepper.time(); next++) {
        const time = times[next];
        const rate = stepper.rate?.(time) ?? (stepper.polynomial && polynomialAt(stepper.polynomial(), time, 1));
        slabs.push(instantSlab(space, time, stepper.sample(time).slice(), rate));
      }
    }
    const inside = stepper.polynomial ? [stepper.sample((from + stepper.time()) / 2)] : [];
    return ended(stepper, slabs, [...inside, ...slabs.slice(-1).flatMap(({ states }) => states)]);
  };
}

/** Keeps each step's own polynomial, or else the state after each step. */
export const stepTracer: Tracer = (space, stepper, from, limit) => {
  const [times, states] = [[from], [stepper.levels()[0]]];
  // A short remainder joins this stretch, so that each has enough states to interpolate.
  while (stepper.time() < limit && (times.length <= BATCH || limit - stepper.time() < BATCH * stepper.nextStep())) {
    stepper.advance(limit);
    const polynomial = stepper.polynomial?.();
    if (polynomial)
      return ended(stepper, [polynomialSlab(space, polynomial)], [polynomial.states[polynomial.states.length >> 1]]);
    times.push(stepper.time());
    states.push(stepper.levels()[0]);
  }
  return ended(stepper, [steppedSlab(space, times, states)]);
};

/**
 * For steppers with many short steps: samples the solution at Chebyshev points of windows whose length follows the last
 * coefficients in time. That takes a few states for each period of the solution, however many steps it needs.
 */
export function windowTracer(gauge: Gauge, span: number, slack: number): Tracer {
  const degree = gauge.tolerance * slack < 1e-7 ? 24 : 12;
  const lastTwo = createMatrix(
    2,
    degree + 1,
    coefficientMatrix(degree + 1, "chebyshev2").data.slice(-2 * (degree + 1)),
  );
  let proposed = span / 16;
  let last: { from: number; length: number; state: Float64Array } | undefined;
  return (space, stepper, from, limit) => {
    const shortest = 1e4 * Number.EPSILON * Math.max(Math.abs(from), 1e-6 * span);
    // A window that is taken again, on a finer mesh, has not earned the right to grow.
    if (last && from < last.from) proposed = Math.min(proposed, last.length);
    const left = limit - from;
    const to = left <= 1.1 * proposed ? limit : from + Math.min(Math.max(proposed, shortest), left / 2);
    const { nodes, weights } = chebyshev2Nodes(degree + 1, [from, to]);
    const first = stepper.time() === from || last?.from !== from ? stepper.levels()[0] : last.state;
    const values = createMatrix(degree + 1, first.length);
    const states = Array.from(nodes, (time, j) => {
      while (stepper.time() < time) stepper.advance(limit);
      const state = values.data.subarray(j * first.length, (j + 1) * first.length);
      state.set(j === 0 ? first : stepper.sample(time));
      return state;
    });
    const excess = worstRatio(gauge.sizes(multiply(lastTwo, values).data, first.length), gauge.allowance()) / slack;
    // Far from resolved, the coefficients fall much more slowly with the length than their degree suggests.
    const factor = excess > 1e3 ? excess ** (-1 / 6) : (0.2 / Math.max(excess, 1e-12)) ** (1 / (degree / 2));
    proposed =
      (to - from) *
      Math.max(0.02, Math.min(4, excess > 1 ? Math.min(0.7, factor) : Math.max(factor, excess < 0.1 ? 1.3 : 0.9)));
    if (excess > 1 && to - from > 2 * shortest) return undefined;
    last = { from: to, length: to - from, state: states[degree] };
    return {
      to,
      levels: [states[degree]],
      slabs: [polynomialSlab(space, { nodes, weights, states })],
      probes: [states[degree / 2], states[degree]],
    };
  };
}
