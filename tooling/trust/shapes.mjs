/** @import { Random } from "./random.mjs" */

/**
 * @typedef {"smooth" | "scaled" | "oscillatory" | "narrow" | "rough"} Character
 * @typedef {{text: string, features: number[]}} Shape A formula on [0, 1], and places that a grid could miss.
 */

/**
 * A smooth function of size about 1.
 * @param {Random} random
 * @param {string} X
 * @returns {string}
 */
export function smooth({ real, pick }, X) {
  return pick([
    () => `sin(${real(1, 9)}*${X} + ${real(0, 6)})`,
    () => `exp(${real(-3, 1)}*${X})*cos(${real(0, 7)}*${X})`,
    () => `1/(1 + ${real(1, 12)}*(${X} - ${real(0, 1)})^2)`,
    () => `(${real(-1, 1)} + ${X}*(${real(-2, 2)} + ${real(0.5, 2)}*${X}^2))`,
    () => `log(${real(0.2, 2)} + ${X})`,
    () => `tanh(${real(1, 6)}*(${X} - ${real(0, 1)}))`,
  ])();
}

/**
 * A smooth coefficient between 1/2 and 5/2, constant for some problems.
 * @param {Random} random
 * @param {string[]} units
 * @returns {string}
 */
export function positive({ real, maybe }, ...units) {
  if (maybe(0.3)) return `${real(0.5, 2.5)}`;
  return `(1.5 + ${real(0.1, 1)}*sin(${units.map((X) => `${real(0.5, 4)}*${X}`).join(" + ")} + ${real(0, 6)}))`;
}

/**
 * @param {Random} random
 * @param {string} X
 * @returns {string}
 */
export function periodic({ real, whole }, X) {
  return `exp(${real(0.2, 1.5)}*sin(${2 * whole(1, 3)}*pi*${X} + ${real(0, 6)}))`;
}

/**
 * A function of the given character that has `order` continuous derivatives.
 * @param {Random} random
 * @param {string} X
 * @param {Character} character
 * @param {{order: number, severity: number}} demands `severity` is 1 where a fine grid is cheap, and less elsewhere.
 * @returns {Shape}
 */
export function shape(random, X, character, { order, severity }) {
  const { real, scale, pick } = random;
  const base = smooth(random, X);
  const center = real(0.1, 0.9);
  if (character === "oscillatory") {
    return {
      text: `(${base} + ${scale(1e-4, 1)}*sin(${real(20, 20 + 200 * severity ** 2)}*${X} + ${real(0, 6)}))`,
      features: [],
    };
  }
  if (character === "narrow") {
    const width = scale(0.03 * 1e-3 ** severity, 0.03);
    const z = `((${X} - ${center})/${width})`;
    const text = `(${base} + ${scale(1e-3, 1)}*${pick([`exp(-${z}^2)`, `tanh${z}`, `1/(1 + ${z}^2)`])})`;
    return { text, features: [-2, -0.7, 0, 0.4, 1.5].map((k) => center + k * width) };
  }
  if (character === "rough") {
    const power = Number((order + real(0.2, 2.8)).toPrecision(3));
    const kink = pick([
      `abs(${X} - ${center})^${power}`,
      `max(${X} - ${center}, 0)^${order + 1}`,
      `abs(${X})^${power}`,
    ]);
    return { text: `(${base} + ${kink})`, features: [1e-6, 1e-3, center - 1e-3, center, center + 1e-4] };
  }
  return { text: base, features: [] };
}
