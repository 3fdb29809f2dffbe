import type { Warning } from "@barycol/errors";
import { type Formula, leavesOf, variablesOf } from "@barycol/expression";
import type { Evolution } from "../evolution";
import { localRate } from "./local-rates";
import type { Run } from "./march";
import { peakSpots, peaksOf, rateAt, type Spot, spotFinder } from "./spots";

/** Growth by e to this power, while an unknown is too small to be measured, calls for a closer look. */
const GROWTH = 3;
const SAMPLES = 4;
/** Below this, no step is held to a relative error. */
const UNDERFLOW = 1e-280;

/** The rate at which the unknown's own terms make it grow, if that can change on the way. */
export function changingRate(evolution: Evolution, k: number): Formula | undefined {
  const rate = localRate(evolution, k, k, evolution.orders[k] - 1);
  const isDriven = rate && leavesOf(rate).some((leaf) => leaf.kind === "unknown" && leaf.index !== k);
  return isDriven || (rate && variablesOf(rate).includes(evolution.time)) ? rate : undefined;
}

interface Sample {
  /** The unknown's peak, and how much that changed since the node before. */
  readonly value: number;
  readonly change: number;
  /** The integral of the rate over a part of the way from that node. It is computed when asked for. */
  readonly growth: () => number;
}

function* samplesOf(evolution: Evolution, { slabs }: Run, k: number, rate: Formula): Generator<Sample> {
  const { problem, from } = evolution;
  let [before, last] = [from, Number.NaN];
  const spotsOf = spotFinder(evolution, [rate]);
  for (const { space, piece, states } of slabs) {
    for (const [j, now] of piece.nodes.entries()) {
      const peaks = peaksOf(states[j], problem.unknowns.length);
      const step = (now - before) / SAMPLES;
      let spots: Spot[] | undefined;
      for (let n = 0.5; n < SAMPLES; n++) {
        const t = before + n * step;
        const growth = (): number => {
          spots ??= [...peakSpots(evolution, peaks), ...[t, now].flatMap((at) => spotsOf(space, states[j], at))];
          return step * Math.max(...spots.map((spot) => rateAt(rate, spot, t)));
        };
        yield { value: peaks[k], change: peaks[k] - last, growth };
      }
      [before, last] = [now, peaks[k]];
    }
  }
}

const faintOf = ({ problem }: Evolution, { gauge }: Run): Float64Array =>
  gauge.magnitudes.map((size) => size * Math.max(problem.tolerance, 1e-13));

const endsOf = ({ slabs, gauge }: Run): Float64Array[] =>
  slabs.map(({ states }) => gauge.sizes(states[states.length - 1]));

/**
 * The unknowns that fall below the tolerance and are then made to grow, as in a delayed bifurcation or between two
 * outbreaks of an epidemic. Steps lose what is that small, and long implicit steps damp its growth, so all passes agree
 * that it never comes back.
 */
export function regrowingUnknowns(evolution: Evolution, run: Run): number[] {
  const [faint, ends] = [faintOf(evolution, run), endsOf(run)];
  return [...faint.keys()].filter((k) => {
    const rate = ends.some((sizes) => sizes[k] < faint[k]) && changingRate(evolution, k);
    let total = 0;
    for (const { value, growth } of rate ? samplesOf(evolution, run, k, rate) : []) {
      total = Math.abs(value) < faint[k] ? Math.max(0, total + growth()) : 0;
      if (total > GROWTH) return true;
    }
    return false;
  });
}

/** Whether an ordinary equation rests at a value other than zero, which turns unstable for so long that rounding matters. */
function restsUnstably(evolution: Evolution, run: Run, k: number): boolean {
  const [faint, ends] = [faintOf(evolution, run)[k], endsOf(run)];
  const rests = ends.some((sizes, j) => j > 0 && sizes[k] > faint && Math.abs(sizes[k] - ends[j - 1][k]) < faint);
  const rate = evolution.time === 0 && rests && changingRate(evolution, k);
  let [total, wasStable] = [0, false];
  for (const { value, change, growth } of rate ? samplesOf(evolution, run, k, rate) : []) {
    if (Math.abs(change) < faint && Math.abs(value) > faint) {
      const gain = growth();
      wasStable ||= gain < 0;
      total = wasStable ? Math.max(0, total + gain) : 0;
      if (Number.EPSILON * Math.abs(value) * Math.exp(total) > faint) return true;
    } else [total, wasStable] = [0, false];
  }
  return false;
}

/** Names an unknown whose return no precision can follow. */
export function lostForGood(evolution: Evolution, run: Run): Warning | undefined {
  const { unknowns } = evolution.problem;
  const vanished = (evolution.followed ? regrowingUnknowns(evolution, run) : []).find((k) =>
    endsOf(run).some((sizes) => sizes[k] < UNDERFLOW),
  );
  if (vanished !== undefined) {
    const name = unknowns[vanished];
    const message = `${name} falls below ${UNDERFLOW}, where its digits are lost, and may grow again later. Solve for log(${name}) instead.`;
    return { code: "SENSITIVE", message };
  }
  const resting = unknowns.find((_, k) => restsUnstably(evolution, run, k));
  if (resting === undefined) return undefined;
  const message = `${resting} settles on a value that later turns unstable, and when it leaves depends on digits lost to rounding. Solve for its distance from that value instead.`;
  return { code: "SENSITIVE", message };
}
