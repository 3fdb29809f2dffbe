import type { Axis } from "./figure";

/** Values that agree to this many parts are drawn as one, so that rounding does not look like structure. */
const FLAT = 1e-11;

/** The least and greatest finite value; 0 and 0 if there is none. */
export function extent(lists: readonly ArrayLike<number>[]): [number, number] {
  let [low, high] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (const list of lists) {
    for (let j = 0; j < list.length; j++) {
      if (Number.isFinite(list[j])) [low, high] = [Math.min(low, list[j]), Math.max(high, list[j])];
    }
  }
  return low <= high ? [low, high] : [0, 0];
}

/** An axis that holds the values, with a margin of the given part of their range at each end. */
export function valueAxis(label: string, lists: readonly ArrayLike<number>[], margin = 0.06): Axis {
  const [low, high] = extent(lists);
  const size = Math.max(-low, high);
  const extra = high - low > FLAT * size ? margin * (high - low) : size / 10 || 1;
  return { label, from: low - extra, to: high + extra };
}

/** The range of a colour bar: symmetric if asked, or if the values reach well to both sides of zero. */
export function colourAxis(label: string, lists: readonly ArrayLike<number>[], isSigned = false): Axis {
  const { from, to } = valueAxis(label, lists, 0);
  const size = Math.max(-from, to);
  return isSigned || Math.min(-from, to) > size / 5 ? { label, from: -size, to: size } : { label, from, to };
}
