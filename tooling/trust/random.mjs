import { xoroshiro128plus } from "pure-rand";

/**
 * @typedef {object} Random
 * @property {(low: number, high: number) => number} real Uniform, to four digits, so that a problem is short to read.
 * @property {(low: number, high: number) => number} scale Uniform in its logarithm.
 * @property {(low: number, high: number) => number} whole Both ends included.
 * @property {(chance: number) => boolean} maybe
 * @property {<Item>(items: readonly Item[]) => Item} pick
 */

/**
 * @param {number} seed
 * @returns {Random}
 */
export function createRandom(seed) {
  const generator = xoroshiro128plus(seed);
  // Neighbouring seeds start alike, and a jump parts them.
  generator.unsafeJump?.();
  const unit = () => (generator.unsafeNext() >>> 0) / 2 ** 32;
  return {
    real: (low, high) => Number((low + (high - low) * unit()).toPrecision(4)),
    scale: (low, high) => Number((low * (high / low) ** unit()).toPrecision(4)),
    whole: (low, high) => low + Math.floor((high - low + 1) * unit()),
    maybe: (chance) => unit() < chance,
    pick: (items) => items[Math.floor(items.length * unit())],
  };
}
