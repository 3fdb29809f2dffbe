import type { Complex } from "@barycol/linalg";
import { type FrozenSymbol, logDeterminant } from "./frozen-symbol";

/** A solution exp(s t) of the linearised equations that grows: |s|, and a bound from below on Re s. */
export interface GrowingMode {
  readonly pace: number;
  readonly rate: number;
}

/** The slowest growing mode whose pace is above `least`, if there is one. */
export type GrowthTest = (least: number) => GrowingMode | undefined;

/** For an exact symbol and a rough one: how far from the imaginary axis a root must lie, and how fast it may be. */
const EXACT = { margin: 1e-3, range: 1e30 };
const ROUGH = { margin: 0.05, range: 1e8 };
const MOST_SAMPLES = 3000;

const wrapped = (angle: number): number => angle - 2 * Math.PI * Math.round(angle / (2 * Math.PI));

/**
 * Whether the symbol has more roots s with low < |s| < high and |arg s| < widest than are held, by the argument principle
 * on the upper half of that sector. A side is halved until the logarithm of the determinant is nearly linear along it.
 */
function hasRoot(symbol: FrozenSymbol, low: number, high: number, widest: number): boolean {
  let samples = 0;
  const at = (z: Complex) => ({ z, log: logDeterminant(symbol, Math.exp(z.re), z.im) });
  type Sample = ReturnType<typeof at>;
  const turn = (a: Sample, b: Sample): number => {
    const middle = at({ re: (a.z.re + b.z.re) / 2, im: (a.z.im + b.z.im) / 2 });
    const [first, second] = [wrapped(middle.log.im - a.log.im), wrapped(b.log.im - middle.log.im)];
    const bend = Math.hypot(a.log.re + b.log.re - 2 * middle.log.re, first - second);
    if (++samples > MOST_SAMPLES || !Number.isFinite(bend)) return Number.NaN;
    return bend < 0.4 && Math.abs(first) < 1.3 ? first + second : turn(a, middle) + turn(middle, b);
  };
  const [inner, outer] = [Math.log(low), Math.log(high)];
  // Steps along an arc are short enough that no whole turn fits in one.
  const steps = Math.ceil(symbol.size / 2);
  const arc = Array.from({ length: steps + 1 }, (_, k) => (widest * k) / steps);
  const path = [
    ...arc.map((im) => ({ re: outer, im })),
    ...[0.3, 0.1].map((share) => ({ re: inner + share * (outer - inner), im: widest })),
    ...arc.toReversed().map((im) => ({ re: inner, im })),
  ].map(at);
  return (
    path.slice(1).reduce((sum, sample, k) => sum + turn(path[k], sample), 0) > Math.PI * ((symbol.held ?? 0) + 0.5)
  );
}

/** The slowest growing mode of a symbol with a pace between `least` and `most`. */
export function growingMode(symbol: FrozenSymbol, least: number, most?: number): GrowingMode | undefined {
  const { margin, range } = symbol.isRough ? ROUGH : EXACT;
  let [low, high] = [least, most ?? least * range];
  if (!hasRoot(symbol, low, high, Math.acos(margin))) return undefined;
  while (high > 1.3 * low) {
    const middle = low * Math.sqrt(high / low);
    if (hasRoot(symbol, least, middle, Math.acos(margin))) high = middle;
    else low = middle;
  }
  let share = 0.9;
  while (share > margin && !hasRoot(symbol, least, high, Math.acos(share))) share /= 2;
  return { pace: high, rate: low * Math.max(share, margin) };
}

/** The nodes of a piece at which a coefficient peaks well beyond its values at both ends, as a burst of growth does. */
export function burstsOf(coefficient: ArrayLike<number>): number[] {
  const values = Array.from(coefficient);
  const ends = [values[0], values[values.length - 1]];
  const margin = Math.max(...ends.map(Math.abs));
  const [low, high] = [Math.min(...values), Math.max(...values)];
  return [...(high > Math.max(...ends) + margin ? [high] : []), ...(low < Math.min(...ends) - margin ? [low] : [])].map(
    (value) => values.indexOf(value),
  );
}
