import type { Complex } from "@barycol/linalg";
import type { CheckedProblem } from "@barycol/problem";
import { polynomialRoots } from "./polynomial-roots";
import { type Characteristic, type FrozenSymbol, sampleCoefficients, spreadPoints } from "./symbol";

/** What the equations do to waves as their length goes to zero. */
export interface ShortWaves {
  /** Why the problem is ill-posed, if they grow without bound (Petrovskii's condition). */
  readonly fault?: string;
  /** Whether they are damped ever faster, and none travel, so that rough data do no lasting harm. */
  readonly smoothing: boolean;
}

/** Wavenumbers run up to 100 to this power, in waves per domain. */
const SWEEP = 6;

/** The rates σ of the waves exp(σ t + i k x). */
export function ratesAt(characteristic: Characteristic, wavenumber: number): Complex[] {
  return polynomialRoots(
    characteristic.map((row) => {
      const parts = [0, 0, 0, 0];
      row.forEach((coefficient, b) => {
        if (coefficient !== 0) parts[b % 4] += coefficient * wavenumber ** b;
      });
      return { re: parts[0] - parts[2], im: parts[1] - parts[3] };
    }),
  );
}

const sizeOf = ({ re, im }: Complex): number => Math.hypot(re, im);

/** The power of k at which growth rises without bound, or 0. */
function growthPower(sweep: readonly (readonly Complex[])[]): number {
  // Multiple roots carry errors that are not small beside their size, so a slighter real part proves nothing.
  const fastest = sweep.map((rates) =>
    rates
      .filter((rate) => rate.re > (rates.length > 2 ? 1e-3 : 1e-6) * sizeOf(rate))
      .sort((a, b) => b.re - a.re)
      .at(0),
  );
  const last = fastest.findLastIndex(Boolean);
  const [before, rate] = [fastest[last - 1], fastest[last]];
  if (!before || !rate) return 0;
  // Growth that ends within the sweep has either turned to decay, or been hidden by a faster oscillation.
  if (last < SWEEP && sweep[last + 1].some((next) => next.re < -1e-6 * sizeOf(next))) return 0;
  const power = Math.log(rate.re / before.re) / Math.log(100);
  return power > 0.2 && (last === SWEEP || rate.re < 0.1 * sizeOf(rate)) ? power : 0;
}

/** The axes and their diagonals, each of one wave to the domain. */
export function directionsOf(problem: CheckedProblem, time: number): number[][] {
  const axes = problem.variables.flatMap((_, v) => (v === time ? [] : [v]));
  const along = (weight: (v: number) => number): number[] =>
    problem.variables.map(({ from, to }, v) => weight(v) / (to - from));
  const slanted = axes.flatMap((a) =>
    axes.filter((b) => b > a).flatMap((b) => [1, -1].map((sign) => along((v) => (v === a ? 1 : v === b ? sign : 0)))),
  );
  return [...axes.map((a) => along((v) => (v === a ? 1 : 0))), ...slanted];
}

export function shortWaves(problem: CheckedProblem, time: number, symbol: FrozenSymbol): ShortWaves {
  let [damps, travels] = [false, false];
  const seen = new Set<string>();
  for (const { point, values } of sampleCoefficients(symbol, spreadPoints(problem, time, 16))) {
    for (const direction of directionsOf(problem, time)) {
      const characteristic = symbol.determinant(values, direction);
      const key = characteristic.join(";");
      if (seen.has(key)) continue;
      seen.add(key);
      const sweep = Array.from({ length: SWEEP + 1 }, (_, j) => ratesAt(characteristic, 100 ** j));
      const power = growthPower(sweep);
      if (power > 0) {
        const names = problem.variables.filter((_, v) => v !== time && direction[v] !== 0).map(({ name }) => name);

        const where = problem.variables
          .map(
            ({ name }, v) =>
              `${name} = ${Number((v === time && !problem.linear ? problem.variables[v].from : point[v]).toPrecision(3))}`,
          )
          .join(", ");
        const rate = Math.abs(power - 1) < 0.05 ? "k" : `k^${Number(power.toFixed(1))}`;
        const kind =
          characteristic.length === 2 ? "as in diffusion run backwards" : "as when an elliptic equation is marched";
        return {
          smoothing: false,
          fault: `The problem is ill-posed: waves in ${names.join(" and ")} of wavenumber k grow at a rate like ${rate}${symbol.isConstant ? "" : ` (near ${where})`}, ${kind}, so the smallest error swamps the solution at once.`,
        };
      }
      damps ||= sweep[SWEEP].some((rate) => sweep[SWEEP - 1].every((earlier) => rate.re < -10 * sizeOf(earlier)));
      travels ||= !sweep[SWEEP].every(
        (rate) =>
          rate.re < -1e-3 * sizeOf(rate) ||
          sweep[SWEEP - 1].some((earlier) => Math.abs(sizeOf(earlier) / sizeOf(rate) - 1) < 0.5),
      );
    }
  }
  return { smoothing: damps && !travels };
}
