export interface GaugeOptions {
  /** The error allowed in one step, relative to the largest magnitude that each unknown has reached. */
  readonly tolerance: number;
  /** A state is this many unknowns of equal length, one after another. */
  readonly unknowns: number;
  /** For each unknown, a label. Those with the same label share one magnitude, as the parts of a complex number do. */
  readonly groups?: readonly number[];
  /** Unknowns whose error is held relative to their present size, however far below its largest that has fallen. */
  readonly followed?: readonly number[];
}

/** Measures errors against what is allowed. It remembers magnitudes, so it can outlast a change of grid. */
export interface Gauge {
  tolerance: number;
  /** For each unknown, the largest magnitude so far. */
  readonly magnitudes: Float64Array;
  /** For each unknown, what its error is relative to: its largest magnitude, or its latest if it is followed. */
  readonly scales: () => Float64Array;
  /** For each unknown, an absolute error that is always allowed, such as its rounding noise. */
  readonly floors: Float64Array;
  /** The largest absolute entry of each unknown, over any number of states that follow one another in `vector`. */
  readonly sizes: (vector: Float64Array, stateSize?: number) => Float64Array;
  /** The error allowed in each unknown, if the solution reaches the given sizes too, divided by its `strictness`. */
  readonly allowance: (reached?: Float64Array, strictness?: readonly number[]) => Float64Array;
  readonly observe: (reached: Float64Array) => void;
}

/** The largest quotient of a size and its allowance. It is infinite if a size is not a number. */
export function worstRatio(sizes: Float64Array, allowance: Float64Array): number {
  let worst = 0;
  for (let k = 0; k < sizes.length; k++) {
    const ratio = sizes[k] / allowance[k];
    if (!(ratio <= worst)) worst = Number.isNaN(ratio) ? Number.POSITIVE_INFINITY : ratio;
  }
  return worst;
}

export function createGauge({ tolerance, unknowns, groups, followed = [] }: GaugeOptions): Gauge {
  const magnitudes = new Float64Array(unknowns);
  const floors = new Float64Array(unknowns);
  const latest = new Float64Array(unknowns);
  const scales = (): Float64Array => {
    const result = magnitudes.slice();
    for (const k of followed) result[k] = latest[k];
    return result;
  };
  const merged = (result: Float64Array, reached?: Float64Array): Float64Array => {
    if (!reached) return result;
    for (let k = 0; k < unknowns; k++) result[k] = Math.max(result[k], reached[k]);
    if (!groups) return result;
    const largest = new Map<number, number>();
    groups.forEach((group, k) => void largest.set(group, Math.max(largest.get(group) ?? 0, result[k])));
    return result.map((_, k) => largest.get(groups[k]) ?? 0);
  };
  const gauge: Gauge = {
    tolerance,
    magnitudes,
    floors,
    scales,
    sizes(vector, stateSize = vector.length) {
      const sizes = new Float64Array(unknowns);
      const length = stateSize / unknowns;
      for (let from = 0, k = 0; from < vector.length; from += length, k = k + 1 === unknowns ? 0 : k + 1) {
        let largest = sizes[k];
        for (let i = from; i < from + length; i++) {
          const size = Math.abs(vector[i]);
          if (!(size <= largest)) largest = Number.isNaN(size) ? Number.POSITIVE_INFINITY : size;
        }
        sizes[k] = largest;
      }
      return sizes;
    },
    allowance: (reached, strictness) =>
      merged(scales(), reached).map((size, k) =>
        Math.max((gauge.tolerance * size) / (strictness?.[k] ?? 1), floors[k], 1e-290),
      ),
    observe(reached) {
      magnitudes.set(merged(magnitudes.slice(), reached));
      if (followed.length === 0) return;
      const sizes = merged(new Float64Array(unknowns), reached);
      // Rounding noise shrinks with the unknown.
      for (const k of followed) if (sizes[k] < latest[k]) floors[k] *= sizes[k] / latest[k];
      latest.set(sizes);
    },
  };
  return gauge;
}
