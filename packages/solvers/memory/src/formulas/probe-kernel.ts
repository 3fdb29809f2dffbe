import type { Formula } from "@barycol/expression";
import type { Term } from "./term";
import { crossingPlaces, peakLines, switchCurves, type ZeroCurve, zeroCurves } from "./zero-curves";

/** A curve along which an integrand has a peak of some width. */
export interface Ridge {
  readonly at: ZeroCurve;
  readonly width: number;
}

/** What an integrand does that no fixed rule would resolve, or even see. */
export interface KernelShape {
  /** It is like |x - s|^exponent, below the diagonal and above it. 0 stands for any whole power. */
  readonly exponents: readonly [number, number];
  /** Of its peak on the diagonal, or of the domain if there is none. */
  readonly width: number;
  readonly ridges: readonly Ridge[];
  /** Where it jumps or has a kink. */
  readonly switches: readonly ZeroCurve[];
}

const TINY = [1e-40, 1e-60];
const OCTAVES = Float64Array.from({ length: 44 }, (_, k) => 2 ** (k - 45));
/** Factors on the constants for the unknowns, tried in turn, since a threshold such as max(u − 5, 0) hides the kernel below it. */
const SCALES = Array.from({ length: 60 }, (_, k) => 1.6 ** k).flatMap((size) => [size, -size, 1 / size, -1 / size]);

/** Away from a point, a smooth function changes more in each octave than in the last. Past a peak it changes far less. */
function peakWidth(values: Float64Array, noise = 1e-10): number {
  const largest = values.reduce((most, value) => Math.max(most, Math.abs(value) || 0), 0);
  const change = (k: number) => Math.abs(values[k + 1] - values[k]);
  return (
    OCTAVES.find((_, k) => change(k) > noise * largest && Math.min(change(k + 1), change(k + 2)) < 0.6 * change(k)) ?? 1
  );
}

/** Samples the integrand at distances that shrink towards the diagonal and other curves, with constants for the unknowns. */
export function probeKernel(formula: Formula, inner: number, integrand: Term, edges: readonly number[]): KernelShape {
  const from = edges[0];
  const length = edges[edges.length - 1] - from;
  const places = [0.3719, 0.6911].map((z) => from + z * length);
  const sampleWith = (scale: number, x: number, gaps: Float64Array): Float64Array => {
    const inputs = integrand.inputs.map((input, k) => {
      if (input.kind === "gap") return gaps;
      if (input.kind !== "offset") return scale * (0.4 + 0.5 * ((0.618 * k) % 1));
      return input.inner ? gaps.map((gap) => x - input.anchor - gap) : x - input.anchor;
    });
    return integrand.value(gaps.length, inputs);
  };
  const spread = Float64Array.from([...OCTAVES].flatMap((d) => [d * length, -d * length]));
  const shows = (scale: number): boolean =>
    places.every((x) => sampleWith(scale, x, spread).some((value) => value !== 0 && Number.isFinite(value)));
  const scale = SCALES.find(shows) ?? 1;
  const sample = (x: number, gaps: Float64Array): Float64Array => sampleWith(scale, x, gaps);
  const exponents: [number, number] = [0, 0];
  let width = 1;
  for (const x of places) {
    for (const [side, step] of [length, -length].entries()) {
      const values = sample(
        x,
        Float64Array.from([...TINY, ...OCTAVES], (d) => d * step),
      );
      const slope = Math.log(values[0] / values[1]) / Math.log(TINY[0] / TINY[1]);
      const singular = slope < -0.5 || (slope < 3 && Math.abs(slope - Math.round(slope)) > 1e-9);
      if (singular && Number.isFinite(slope)) exponents[side] = Number(slope.toPrecision(14));
      width = Math.min(width, peakWidth(OCTAVES.map((d, k) => values[k + TINY.length] / d ** exponents[side])));
    }
  }
  const spots = [...peakLines(formula, 0, from, from + length), ...crossingPlaces(formula, inner, from, from + length)];
  const ridges = zeroCurves(formula, inner, from, from + length).map((at) => {
    const across = (x: number) =>
      at(x).flatMap((s) => {
        const values = sample(
          x,
          OCTAVES.map((d) => x - s - d * length),
        );
        // An argument that cancels at the peak, as an expanded square does, is noisy there.
        const [fine, coarse] = [peakWidth(values), peakWidth(values, 1e-3)];
        return coarse < 1 ? coarse : fine;
      });
    // What peaks in the very first octaves is a singularity, which halving finds by itself.
    const widths = [...places, from + 0.02 * length, from + 0.98 * length, ...spots]
      .flatMap(across)
      .filter((found) => found > OCTAVES[4]);
    return { at, width: length * Math.min(...widths) };
  });
  return {
    exponents,
    width: width * length,
    ridges: ridges.filter((ridge) => ridge.width < length / 32),
    switches: switchCurves(formula, inner, from, from + length),
  };
}
