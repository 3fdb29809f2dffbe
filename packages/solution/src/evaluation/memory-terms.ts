import {
  type Caputo,
  call,
  constant,
  differentiate,
  evaluate,
  type Formula,
  type Integral,
  integrate,
} from "@barycol/expression";
import { singlePoint } from "../sampling/sampler";
import type { Evaluator } from "./evaluator";

/** An adaptive integral, begun afresh at each seam that lies between the limits. */
export function integrateAcross(f: (s: number) => number, from: number, to: number, seams: readonly number[]): number {
  if (from > to) return -integrateAcross(f, to, from, seams);
  const fences = [from, ...new Set(seams.filter((s) => s > from && s < to).sort((a, b) => a - b)), to];
  return fences.slice(1).reduce((sum, end, k) => sum + integrate(f, fences[k], end, 1e-13).value, 0);
}

/** A formula as a function of one variable, the others being those of the point. */
export function along(
  evaluator: Evaluator,
  formula: Formula,
  point: readonly number[],
  variable: number,
): (s: number) => number {
  const moving = Array.from({ length: Math.max(point.length, variable + 1) }, (_, k) => point[k] ?? 0);
  return (s) => evaluator.values([formula], singlePoint(moving.with(variable, s)))[0][0];
}

export function integralAt(
  evaluator: Evaluator,
  { integrand, variable, from, to }: Integral,
  point: readonly number[],
): number {
  const { problem, sampler } = evaluator;
  const [[a], [b]] = evaluator.values([from, to], singlePoint(point));
  // Kernels have their kinks at the outer point, and the solution has its own where pieces meet.
  const seams = problem.variables.flatMap((_, k) => [point[k], ...sampler.pieces(k, point).map((piece) => piece.to)]);
  return integrateAcross(along(evaluator, integrand, point, variable), a, b, seams);
}

/**
 * ∫ (t - s)^(β-1) f⁽ᵐ⁾(s) ds / Γ(β), with m the next integer and β = m - order. On the half next to t, the substitution
 * w = (t - s)^β removes the kernel's singularity.
 */
export function caputoAt(evaluator: Evaluator, { operand, variable, order }: Caputo, point: readonly number[]): number {
  const [start, t] = [evaluator.problem.variables[variable].from, point[variable]];
  const beta = Math.ceil(order) - order;
  let derivative = operand;
  for (let m = 0; m < order; m++) derivative = differentiate(derivative, variable);
  const f = along(evaluator, derivative, point, variable);
  const seams = evaluator.sampler.pieces(variable, point).map((piece) => piece.to);
  const middle = (start + t) / 2;
  const far = integrateAcross((s) => f(s) * (t - s) ** (beta - 1), start, middle, seams);
  const near = integrateAcross(
    (w) => f(t - w ** (1 / beta)),
    0,
    (t - middle) ** beta,
    seams.map((s) => (t - s) ** beta),
  );
  return (far + near / beta) / evaluate(call("gamma", constant(beta)));
}
