import { add, call, constant, multiply, sum, variable } from "../construct";
import type { Formula } from "../formula";

const WAVES = 24;
/** The most periods of a wave across the domain, in each variable. */
const HIGHEST = 6;

/**
 * A sum of plane waves with seeded directions and phases. It is a function of position, so every grid sees the same
 * field; it is smooth and periodic, so that it can be resolved; and the sine keeps it within [-1, 1] while using that range.
 */
export function noise(seed: number, intervals: readonly (readonly [number, number] | undefined)[]): Formula {
  let state = [...`${seed}`].reduce((hash, digit) => Math.imul(hash ^ digit.charCodeAt(0), 0x01000193), 0x811c9dc5);
  const random = (): number => {
    state = (state + 0x9e3779b9) | 0;
    const mixed = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    return (Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35) >>> 0) / 2 ** 32;
  };
  const waves = Array.from({ length: WAVES }, () => {
    let phase: Formula = constant(2 * Math.PI * random());
    for (const [index, interval] of intervals.entries()) {
      if (!interval) continue;
      const periods = Math.floor(random() * (2 * HIGHEST + 1)) - HIGHEST;
      phase = add(phase, multiply(constant((2 * Math.PI * periods) / (interval[1] - interval[0])), variable(index)));
    }
    return call("cos", phase);
  });
  return call("sin", multiply(constant(Math.sqrt(0.5 / WAVES)), sum(waves)));
}
