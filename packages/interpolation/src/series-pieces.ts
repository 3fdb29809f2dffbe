import { chebyshev2Nodes, type Interval } from "@barycol/nodes";
import type { Basis } from "./basis";
import { largestFrom } from "./chebyshev-series";
import { chebyshevCoefficients } from "./chebyshev-transform";
import { lebesgueFunction } from "./lebesgue-constant";

/** Four gaps hold at most two waves, which this many points resolve unless a pole is close. */
const GAPS = 4;
const POINTS = 33;
const MOST_HALVINGS = 40;

/** A stretch of an interpolant as a short Chebyshev series, and the rounding error of its values there. */
export interface SeriesPiece {
  readonly interval: Interval;
  readonly coefficients: Float64Array;
  readonly noise: number;
}

export interface Curve extends Basis {
  readonly values: Float64Array;
  evaluate(points: Float64Array): Float64Array;
}

/** Every fourth node inside the interval, with its ends. Periodic nodes count in every period. */
function breakpoints({ nodes, period }: Basis, [from, to]: Interval): number[] {
  const chosen = nodes.filter((_, j) => j % GAPS === 0);
  const turn = period === undefined ? 0 : period * Math.floor((from - nodes[0]) / period);
  const all =
    period === undefined ? [...chosen] : [0, period].flatMap((shift) => [...chosen].map((x) => x + turn + shift));
  return [from, ...all.filter((x) => x > from && x < to), to];
}

/** Covers an interval, of at most one period, with series that match the interpolant to rounding error. */
export function seriesPieces(curve: Curve, interval: Interval): SeriesPiece[] {
  const size = largestFrom(curve.values);
  const row = new Float64Array(curve.nodes.length);
  const pieces: SeriesPiece[] = [];
  function cover(from: number, to: number, depth: number): void {
    const { nodes } = chebyshev2Nodes(POINTS, [from, to]);
    const samples = curve.evaluate(nodes);
    const coefficients = chebyshevCoefficients(samples);
    const tail = largestFrom(coefficients, POINTS - 4);
    // The points are rounded too, which matters where a piece is narrow beside its distance from zero.
    const shift = (largestFrom(coefficients, 1) * Math.max(Math.abs(from), Math.abs(to))) / (to - from);
    const local = Math.max(size, largestFrom(samples));
    let noise = 8 * Number.EPSILON * (local + 4 * shift);
    if (tail > noise) noise *= Math.max(...[5, 14, 27].map((j) => lebesgueFunction(curve, nodes[j], row)));
    const middle = nodes[POINTS >> 1];
    if (tail > noise && depth < MOST_HALVINGS && from < middle && middle < to) {
      cover(from, middle, depth + 1);
      cover(middle, to, depth + 1);
    } else pieces.push({ interval: [from, to], coefficients, noise });
  }
  const ends = breakpoints(curve, interval);
  for (let k = 1; k < ends.length; k++) if (ends[k] > ends[k - 1]) cover(ends[k - 1], ends[k], 0);
  return pieces;
}
