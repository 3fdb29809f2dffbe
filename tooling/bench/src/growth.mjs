/** @import { Growth, Line, Measurement } from "./row" */
import { liveMemory } from "./live-memory.mjs";
import { measure, milliseconds, rounded } from "./timing.mjs";

/** @typedef {Measurement & { isRight: boolean, mebibytes: number, live: number }} Sample */

/** Caches and collection make a large run slower for each operation, so a law is allowed this factor. */
const ALLOWANCE = 2;
/** MiB by which compiled code, and the moments at which collections fall, move the live memory (empirical). */
const NOISE = 0.5;

/**
 * `mebibytes` is the peak of the whole process, Node included, after the first run.
 * @param {Growth} row
 * @param {number} size
 * @returns {Promise<Sample>}
 */
export async function sample(row, size) {
  const trial = row.trial(size);
  trial.run();
  const mebibytes = process.resourceUsage().maxRSS / 1024;
  const found = await measure(trial, trial.exact);
  return { ...found, isRight: found.error <= trial.accuracy, mebibytes, live: liveMemory(trial.run) };
}

/**
 * @param {Growth} row
 * @param {Sample[]} samples At its two sizes.
 * @returns {Line}
 */
export function describeGrowth({ work, sizes, law, cost, memory, mebibytes = Infinity, most }, samples) {
  const [small, large] = samples;
  const rise = large.seconds / small.seconds;
  const predicted = cost(sizes[1]) / cost(sizes[0]);
  const room = memory.cost(sizes[1]) / memory.cost(sizes[0]);
  const faults = [
    ...(small.isRight && large.isRight ? [] : ["WRONG"]),
    ...(rise > (most?.time ?? ALLOWANCE * predicted) ? ["SLOW"] : []),
    ...(large.live > ALLOWANCE * room * small.live + NOISE ? ["GROWS"] : []),
    ...(large.mebibytes > Math.min(mebibytes, (most?.memory ?? Infinity) * small.mebibytes) ? ["LARGE"] : []),
  ];
  const cells = {
    growth: work,
    size: sizes.join(" → "),
    time: samples.map(({ seconds }) => milliseconds(seconds)).join(" → "),
    rise: `${rounded(rise)}×`,
    law: `${law}: ${rounded(predicted)}×`,
    "live MiB": samples.map(({ live }) => live.toFixed(1)).join(" → "),
    "its law": `${memory.law}: ${rounded(room)}×`,
    "peak MiB": samples.map((found) => Math.round(found.mebibytes)).join(" → "),
    error: Math.max(small.error, large.error).toExponential(0),
    verdict: faults.join(", ") || "holds",
  };
  return { cells, failed: faults.length > 0 };
}
