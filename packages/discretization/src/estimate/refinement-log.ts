export interface Attempt<Value> {
  readonly value: Value;
  readonly estimate: number;
  /** The number of unknowns, or any measure of work that grows with refinement. */
  readonly size: number;
}

/** The results of a refinement so far. */
export interface RefinementLog<Value> {
  readonly record: (value: Value, estimate: number, size: number) => void;
  /** The most accurate one, so that refining further never gives a worse answer. */
  readonly best: () => Attempt<Value> | undefined;
  /** Whether the last `patience` refinements together failed to halve an estimate that had already become small. */
  readonly stalled: (patience?: number) => boolean;
  /** Whether convergence is algebraic, and so slow that `tolerance` would take a size above `maxSize`. */
  readonly outOfReach: (tolerance: number, maxSize: number) => boolean;
}

/** Empirical: above this, a solution is not yet resolved and its estimate may stay level for many refinements. */
const RESOLVED = 1e-3;

export function createRefinementLog<Value>(): RefinementLog<Value> {
  const history: { readonly estimate: number; readonly size: number }[] = [];
  let best: Attempt<Value> | undefined;
  const order = (k: number): number =>
    Math.log(history[k - 1].estimate / history[k].estimate) / Math.log(history[k].size / history[k - 1].size);
  return {
    record(value, estimate, size) {
      history.push({ estimate, size });
      // A far larger estimate from a finer grid is not rounding: it has seen something that the coarser ones missed.
      const refuted = best !== undefined && estimate > 1e4 * best.estimate && estimate > 1e-6;
      if (!best || estimate <= best.estimate || refuted) best = { value, estimate, size };
    },
    best: () => best,
    stalled(patience = 2) {
      if (history.length <= patience || !best || best.estimate > RESOLVED) return false;
      const { estimate } = history[history.length - patience - 1];
      return estimate <= RESOLVED && history.slice(-patience).every((later) => later.estimate > estimate / 2);
    },
    outOfReach(tolerance, maxSize) {
      const k = history.length - 1;
      if (k < 3 || history[k].estimate > RESOLVED) return false;
      const [earlier, latest] = [Math.max(order(k - 2), order(k - 1)), order(k)];
      if (!(latest > 0 && latest < 1.2 * earlier)) return false;
      return history[k].size * (history[k].estimate / tolerance) ** (1 / Math.max(earlier, latest)) > 4 * maxSize;
    },
  };
}
