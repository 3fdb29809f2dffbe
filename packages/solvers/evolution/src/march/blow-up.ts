import { BarycolError } from "@barycol/errors";
import type { Evolution } from "../evolution";

/** Follows the growth of the unknowns, to tell a solution that becomes infinite from one that is only hard. */
export interface GrowthWatch {
  /** Takes the largest magnitudes so far. Growth that no grid resolved, even at first, is numerical and does not count. */
  readonly observe: (time: number, magnitudes: Float64Array, isResolved: () => boolean) => void;
  /** A function that returns the watch to its present state. */
  readonly mark: () => () => void;
  /** BLOW_UP, if an unknown has doubled so many times running, each time sooner, that it ends within the interval. */
  readonly verdict: (doublings: number) => BarycolError | undefined;
  /** The failure of a step, or BLOW_UP if that is its cause. */
  readonly explain: (failure: BarycolError) => BarycolError;
}

export function watchGrowth({ problem, from, to }: Evolution): GrowthWatch {
  let tracks = problem.unknowns.map(() => ({ doubled: [] as readonly number[], resolved: 0, peak: 0, rising: false }));
  let now = from;
  const blowUp = (unknown: number, time: number, how = "grows without bound"): BarycolError => {
    const name = problem.quantities.find(({ re, im }) => re === unknown || im === unknown)?.name;
    const message = `The solution blows up at t = ${Number(time.toPrecision(8))}: ${name} ${how}. End the interval of t before that.`;
    return new BarycolError("BLOW_UP", message, { figures: { time } });
  };
  /** The doublings of a power of 1 / (T - t) come at intervals that shrink geometrically, and so add up to T. */
  const endOf = (unknown: number, doublings: number): number | undefined => {
    const { doubled, rising, resolved } = tracks[unknown];
    if (!rising || resolved < 2 || doubled.length <= doublings) return undefined;
    const last = doubled.slice(-doublings - 1);
    const gaps = last.slice(1).map((time, j) => time - last[j]);
    const ratio = Math.sqrt(gaps[doublings - 1] / gaps[doublings - 3]);
    const end = last[doublings] + (gaps[doublings - 1] * ratio) / (1 - ratio);
    return gaps.every((gap, j) => j < 2 || gap < 0.85 * gaps[j - 2]) && end <= to ? Math.max(end, now) : undefined;
  };
  const verdict = (doublings: number): BarycolError | undefined => {
    const unknown = tracks.findIndex((_, k) => endOf(k, doublings) !== undefined);
    return unknown < 0 ? undefined : blowUp(unknown, endOf(unknown, doublings) ?? now);
  };
  return {
    observe(time, magnitudes, isResolved) {
      tracks = tracks.map(({ doubled, resolved, peak }, k) => {
        const [before, after] = [Math.log2(peak), Math.log2(magnitudes[k])];
        const added: number[] = [];
        for (let level = Math.floor(Math.max(before, after - 64)) + 1; peak > 0 && level <= after; level++) {
          added.push(now + ((time - now) * (level - before)) / (after - before));
        }
        return {
          doubled: added.length > 0 ? [...doubled, ...added].slice(-16) : doubled,
          resolved: resolved + (added.length > 0 && resolved < 2 && isResolved() ? added.length : 0),
          peak: magnitudes[k],
          rising: magnitudes[k] > peak,
        };
      });
      now = time;
    },
    mark() {
      const saved = { tracks, now };
      return () => {
        ({ tracks, now } = saved);
      };
    },
    verdict,
    explain(failure) {
      const time = failure.figures?.time ?? now;
      const largest = tracks.reduce((best, { peak }, k) => (peak > tracks[best].peak ? k : best), 0);
      const doubling = tracks.findIndex((_, k) => endOf(k, 5) !== undefined);
      if (doubling >= 0) return blowUp(doubling, time);
      if (tracks[largest].peak > 1e250) return blowUp(largest, time, "passes the largest number that can be stored");
      // Growth like a logarithm doubles too seldom to show, but its steps shrink to nothing all the same.
      const rising = tracks.findIndex((track) => track.rising && track.resolved > 1);
      const isSudden = rising >= 0 && time - (tracks[rising].doubled.at(-1) ?? from) < 1e-3 * (time - from);
      return isSudden ? blowUp(rising, time) : failure;
    },
  };
}

/** A failure that follows the loss of resolution at `time`. */
export function lostResolution(time: number, cause: BarycolError): BarycolError {
  const message = `From about t = ${Number(time.toPrecision(3))} the solution is too steep for any grid, as when a shock forms, and then the steps fail. Add a little diffusion, or end the interval of t before that.`;
  return new BarycolError("NO_CONVERGENCE", message, { figures: { time }, cause });
}
