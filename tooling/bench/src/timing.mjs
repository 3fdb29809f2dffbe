/** @import { Measurement, Trial } from "./row" */

/** Processor time is the steadier clock on a busy machine. It includes the engine's own threads. */
export const usesProcessorTime = process.argv.includes("--cpu");

/** @returns {number} Seconds. */
function now() {
  if (!usesProcessorTime) return performance.now() / 1e3;
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/**
 * @param {readonly number[]} values
 * @returns {number}
 */
export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/**
 * @param {ArrayLike<number>} answer
 * @param {ArrayLike<number>} exact
 * @returns {number} The largest difference over the largest exact value; never NaN.
 */
export function relativeError(answer, exact) {
  let difference = answer.length === exact.length ? 0 : Infinity;
  let size = 0;
  for (let i = 0; i < exact.length; i++) {
    difference = Math.max(difference, Math.abs(answer[i] - exact[i]));
    size = Math.max(size, Math.abs(exact[i]));
  }
  return Number.isNaN(difference / size) ? Infinity : difference / size;
}

/**
 * The median of at least three calls and a second's worth, after a second of warming up.
 * @param {Trial<unknown>} trial
 * @param {ArrayLike<number>} exact
 * @returns {Promise<Measurement>}
 */
export async function measure(trial, exact) {
  let output;
  /** @type {number[]} */
  let times = [];
  for (const least of [1, 3]) {
    times = [];
    for (const end = now() + 1; times.length < least || now() < end; ) {
      output = undefined;
      // Weakly held memory is released only between tasks.
      await new Promise(setImmediate);
      const start = now();
      output = trial.run();
      times.push(now() - start);
    }
  }
  return { seconds: median(times), error: relativeError(trial.answer(output), exact) };
}

/**
 * @param {number} value
 * @returns {string} Three significant digits, without an exponent.
 */
export function rounded(value) {
  return String(Number(value.toPrecision(3)));
}

/**
 * @param {number} seconds
 * @returns {string}
 */
export function milliseconds(seconds) {
  return `${rounded(seconds * 1e3)} ms`;
}
