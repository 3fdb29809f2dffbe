import type { Space } from "@barycol/discretization";
import type { Warning } from "@barycol/errors";
import type { Stepper } from "@barycol/integrators";
import { canHidePeak, missedPeak } from "@barycol/solution";
import type { Evolution } from "../evolution";
import { fieldOf } from "./field";
import { polynomialSlab, type Slab, steppedSlab } from "./slab";

/** Searches the steps between the instants of `times` for missed peaks, a part at a time, so that memory stays bounded. */
export interface Course {
  /** Takes one step, and notes it in place of any that were noted from that instant on. */
  readonly advance: (space: Space, stepper: Stepper, limit: number) => void;
  /** Tells that the steps so far stand. */
  readonly settle: () => void;
  readonly verdict: () => Warning | undefined;
}

const MOST_VALUES = 5e5;

/** `missedPeak` on slabs that follow one another, which need not span the interval or be among those kept. */
export function missedPeakIn(evolution: Evolution, slabs: readonly Slab[]): Warning | undefined {
  const { problem, time } = evolution;
  if (slabs.length === 0) return undefined;
  const span = { from: slabs[0].piece.from, to: slabs[slabs.length - 1].piece.to };
  return missedPeak(
    { ...problem, variables: problem.variables.with(time, { ...problem.variables[time], ...span }) },
    { field: fieldOf(evolution, slabs), errorEstimate: null, points: {}, method: "", warnings: [] },
  );
}

/** Undefined where the whole record is kept, and searched afterwards, or where there is nothing to search for. */
export function watchCourse(evolution: Evolution): Course | undefined {
  const { problem } = evolution;
  if (!problem.times || problem.pinned || !canHidePeak(problem)) return undefined;
  let slabs: Slab[] = [];
  let values = 0;
  let found: Warning | undefined;
  const verdict = (): Warning | undefined => {
    found ??= missedPeakIn(evolution, slabs);
    [slabs, values] = [[], 0];
    return found;
  };
  return {
    verdict,
    settle: () => void (values > MOST_VALUES && verdict()),
    advance(space, stepper, limit) {
      const [from, [before]] = [stepper.time(), stepper.levels()];
      stepper.advance(limit);
      const slab = stepper.polynomial
        ? polynomialSlab(space, stepper.polynomial())
        : steppedSlab(space, [from, stepper.time()], [before, stepper.levels()[0]]);
      slabs.length = slabs.findLastIndex(({ piece }) => piece.to <= from) + 1;
      slabs.push(slab);
      // The objects around a small state outweigh it.
      values += slab.states.length * (before.length + 16);
    },
  };
}
