import { GCProfiler, getHeapStatistics, setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

/** A short call is repeated, since collections may all miss the moment at which it holds most. */
const COLLECTIONS = 20;
const MOST_CALLS = 50;

/**
 * The peak of a process also counts garbage that waits for the collector, some 50 MiB, which would hide a slow leak. So
 * this makes every collection a full one, and reads what each leaves. The process is of no use for timing afterwards.
 * @param {() => unknown} run It has run before, so its code and the kernels' workspace are in place.
 * @returns {number} The most MiB of objects and arrays that the call holds at any collection, or in its result.
 */
export function liveMemory(run) {
  for (const flag of ["--expose-gc", "--gc-global", "--no-concurrent-array-buffer-sweeping"]) setFlagsFromString(flag);
  const collect = runInNewContext("gc");
  const reachable = () => {
    collect();
    const { used_heap_size, external_memory } = getHeapStatistics();
    return used_heap_size + external_memory;
  };
  const before = Math.min(reachable(), reachable());
  /** @type {number[]} */
  const sizes = [];
  const held = [];
  for (let calls = 0; sizes.length < COLLECTIONS && calls < MOST_CALLS; calls++) {
    const profiler = new GCProfiler();
    profiler.start();
    held.pop();
    held.push(run());
    for (const { gcType, afterGC } of profiler.stop().statistics) {
      const { usedHeapSize, externalMemory } = afterGC.heapStatistics;
      if (gcType === "MarkSweepCompact") sizes.push(usedHeapSize + externalMemory);
    }
  }
  sizes.push(reachable());
  held.pop();
  return Math.max(0, Math.max(...sizes) - before) / 2 ** 20;
}
