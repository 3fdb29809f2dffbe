import { axpy, type Complex } from "@barycol/linalg";
import { type CollocationStep, combineRows, justAfter, levelsAt } from "./collocation-step";
import type { Gauge } from "./gauge";
import { type ImplicitSystem, type ShiftedFactors, unlessSingular } from "./implicit-system";
import type { RadauTableau } from "./radau-tableau";

/** A factored shift of the step, through which defects become errors. */
export interface Filter {
  readonly shift: Complex;
  readonly factors: ShiftedFactors;
}

/** The start of a step, as a share of it, yet far enough in for a coefficient such as 1/t. */
const NEAR = 1e-7;

function filtered(gauge: Gauge, { shift, factors }: Filter, re: Float64Array, im: Float64Array): Float64Array {
  const unbounded = (): Float64Array => gauge.magnitudes.map(() => Number.POSITIVE_INFINITY);
  if (![re, im].every((part) => gauge.sizes(part).every(Number.isFinite))) return unbounded();
  const parts = unlessSingular(() =>
    shift.im === 0 ? { re: factors.solve(re, 0.05), im: factors.solve(im, 0.05) } : factors.solveComplex(re, im, 0.05),
  );
  if (!parts) return unbounded();
  const second = gauge.sizes(parts.im);
  return gauge.sizes(parts.re).map((size, k) => Math.hypot(size, second[k]));
}

/**
 * The largest error of each unknown anywhere in a step, from the polynomial's defect d between the stages. A slow
 * component integrates d, which gives about d h / stages, and a stiff one follows it, which gives J0⁻¹ d. A solve at one
 * of the step's shifts gives both. The defect is taken in the middle and at the start, where a jump could hide.
 */
export function stepError(
  system: ImplicitSystem,
  tableau: RadauTableau,
  gauge: Gauge,
  step: CollocationStep,
  filter: Filter,
): Float64Array {
  const { grid, stages } = tableau;
  const gap = Math.floor(stages / 2);
  const theta = (grid.nodes[gap] + grid.nodes[gap + 1]) / 2;
  const levels = levelsAt(tableau, step, theta);
  const middle = new Float64Array(system.size);
  const first = new Float64Array(system.size);
  system.residual(step.from + theta * step.length, levels, middle);
  system.residual(Math.max(justAfter(step.from), step.from + NEAR * step.length), levelsAt(tableau, step, NEAR), first);
  // The defect at an end is about this much larger than in the middle, and acts for a shorter time.
  for (let i = 0; i < first.length; i++) first[i] /= stages;
  const error = filtered(gauge, filter, middle, first);

  // Between the stages, the slope of a level also differs from the next level.
  const reach = step.length / Math.hypot(filter.shift.re, filter.shift.im);
  for (let level = 1; level < step.start.length; level++) {
    const slope = combineRows(step.increments[level - 1], tableau.row(theta, 1), 1 / step.length);
    gauge.sizes(axpy(-1, levels[level], slope)).forEach((size, k) => {
      if (system.orders[k] > level) error[k] += size * reach ** level;
    });
  }
  return error;
}

/** What rounding alone does to each unknown in a step: the response to a change in the last bits of every input. */
export function roundingNoise(
  system: ImplicitSystem,
  gauge: Gauge,
  time: number,
  levels: readonly Float64Array[],
  filter: Filter,
): Float64Array {
  const base = new Float64Array(system.size);
  system.residual(time, levels, base);
  let seed = 1;
  const jitter = (value: number): number => {
    seed = (seed * 48271) % 2147483647;
    return value * (1 + Number.EPSILON * 4 * (seed / 2147483647 - 0.5));
  };
  const [re, im] = [justAfter(time), time].map((instant) => {
    const changed = new Float64Array(system.size);
    system.residual(
      instant,
      levels.map((level) => level.map(jitter)),
      changed,
    );
    return axpy(-1, base, changed);
  });
  return filtered(gauge, filter, re, im).map((size) => (Number.isFinite(size) ? size : 0));
}
