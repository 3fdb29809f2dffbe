import type { CheckedProblem } from "@barycol/problem";
import { type CoefficientOf, nearSide, samplePoints } from "../checks/coefficients";

/** Nodes are spread evenly within so many widths of a layer, and geometrically beyond (empirical). */
const WIDTHS = 4;

/** The fastest rate at which a solution of c₂ u″ + c₁ u′ + c₀ u = 0 decays inwards from a side, or 0. */
function decayRate(of: CoefficientOf, point: number[], variable: number, end: number): number {
  const lead = of(point, variable, variable);
  const drift = ((end === 0 ? 1 : -1) * of(point, variable)) / (2 * lead);
  const absorption = -of(point) / lead || 0;
  return drift + Math.sqrt(drift ** 2 + Math.max(0, absorption)) || 0;
}

/** The length on which the thinnest boundary layer at one side needs its nodes. Infinity if there is none. */
export function layerDepth(
  problem: CheckedProblem,
  coefficients: readonly CoefficientOf[],
  variable: number,
  end: number,
): number {
  const points = problem.variables[variable].periodic ? [] : nearSide(problem, variable, end);
  const rates = coefficients.flatMap((of, k) =>
    problem.orders[k][variable] === 2 ? points.map((point) => decayRate(of, point, variable, end)) : [],
  );
  return WIDTHS / Math.max(0, ...rates.filter(Number.isFinite));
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
