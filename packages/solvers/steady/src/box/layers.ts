import type { CheckedProblem } from "@barycol/problem";
import { type CoefficientOf, nearSide, samplePoints } from "../checks/coefficients";

/** A layer has died out to rounding at this many times its width. */
const WIDTHS = 32;
/** Chebyshev points resolve a layer that fills more than this part of the interval as cheaply as pieces do (empirical). */
const THICK = 0.12;

/** The fastest rate at which a solution of c₂ u″ + c₁ u′ + c₀ u = 0 decays inwards from a side, or 0. */
function decayRate(of: CoefficientOf, point: number[], variable: number, end: number): number {
  const lead = of(point, variable, variable);
  const drift = ((end === 0 ? 1 : -1) * of(point, variable)) / (2 * lead);
  const absorption = -of(point) / lead || 0;
  return drift + Math.sqrt(drift ** 2 + Math.max(0, absorption)) || 0;
}

/** The distances from one side at which to cut, so that its boundary layers have pieces of their own. */
export function layerDepths(
  problem: CheckedProblem,
  coefficients: readonly CoefficientOf[],
  variable: number,
  end: number,
): number[] {
  const { from, to } = problem.variables[variable];
  const points = nearSide(problem, variable, end);
  const rates = coefficients.flatMap((of, k) =>
    problem.orders[k][variable] === 2 ? points.map((point) => decayRate(of, point, variable, end)) : [],
  );
  const depths = rates.map((rate) => WIDTHS / rate).filter((depth) => depth > 0 && depth < THICK * (to - from));
  if (depths.length === 0) return [];
  const [least, most] = [Math.min(...depths), Math.max(...depths)];
  const steps = Math.floor(Math.log(most / least) / Math.log(3));
  return Array.from({ length: steps + 1 }, (_, j) => most / 3 ** j);
}

/** The points that the shortest free wave of u″ + k² u needs before its resonances are in their places. */
export function wavePoints(
  problem: CheckedProblem,
  coefficients: readonly CoefficientOf[],
  variable: number,
  length: number,
): number {
  const squares = coefficients.flatMap((of) =>
    samplePoints(problem).map((point) => of(point) / of(point, variable, variable)),
  );
  const phase = Math.sqrt(Math.max(0, ...squares.filter(Number.isFinite))) * length;
  return phase < Math.PI ? 0 : Math.ceil(phase / 2 + 2.5 * Math.cbrt(phase) + 4);
}
