import type { Gauge } from "./gauge";
import type { ImplicitSystem } from "./implicit-system";

export interface RateScales {
  /** For each unknown, how many times smaller than usual its error must be in a step of this length. */
  readonly strictness: (levels: readonly Float64Array[], length: number, span: number) => number[];
}

/**
 * In an equation of higher order, an error e in a step of length h comes with one of e/h in the velocity, which outlasts
 * the step. That matters where steps are far shorter than the solution's own time, as when they cross a jump.
 */
export function rateScales({ size, orders, multipliers = [] }: ImplicitSystem, gauge: Gauge): RateScales {
  // On a grid, the shortest waves have large velocities that mean little.
  const slack = size === orders.length ? 2 : 200;
  const fastest = new Float64Array(orders.length);
  return {
    strictness(levels, length, span) {
      // Constraints on positions leave velocities less accurate, the shorter the step.
      if (levels.length === 1 || orders.includes(0)) return orders.map((_, k) => (multipliers.includes(k) ? 1e-5 : 1));
      const speeds = gauge.sizes(levels[1]);
      return orders.map((order, k) => {
        fastest[k] = Math.max(fastest[k], speeds[k]);
        const own = Math.min(span, gauge.magnitudes[k] / fastest[k] || 0);
        return Math.max(1, own / (slack * length)) ** Math.max(0, order - 1);
      });
    },
  };
}
