import { type DiscreteSystem, discreteSystem } from "@barycol/discretization";
import { add, constant, multiply } from "@barycol/expression";
import { continuation, newton } from "@barycol/integrators";
import { normMax } from "@barycol/linalg";
import { diffusionSign } from "./ellipticity";
import { equationsOf } from "./equations";
import { smoothingOf } from "./starts";
import type { Task } from "./task";

/** The added diffusion falls by so many powers of ten, after which it is gone. */
const DECADES = 14;
/** Its first strengths, relative to the residual of the start. */
const STRENGTHS = [1e1, 1e4, 1e8];

/**
 * Continuation in a diffusion that is added to each equation. While it is strong the equations are elliptic whatever
 * the state, and as it fades the solution stays on the branch on which they are: det D²u + ε Δu is the determinant of
 * D²u + ε I, less a constant. Returns a state close to a solution without it, if the path gets there.
 */
export function fadeDiffusion(task: Task, system: DiscreteSystem, start: Float64Array): Float64Array | undefined {
  const { problem, append, isLate } = task;
  const { space, equationOf } = system;
  const linearization = system.linearize(start);
  const residual = system.residual(start);
  const own = (vector: Float64Array, k: number): number =>
    normMax(vector.subarray(k * space.size, (k + 1) * space.size));
  const units = equationOf.map((_, k) => (own(residual, k) || 1) / (own(start, k) || 1));
  const found = equationOf.map((_, k) => diffusionSign(linearization, k));
  // Where the start shows no sign, either may be the right one.
  for (const fallback of found.every(Boolean) ? [1] : [1, -1]) {
    const attempt = (strength: number, state: Float64Array): Float64Array | undefined => {
      const equations = problem.equations.map((equation, e) => {
        const k = equationOf.indexOf(e);
        const factor = constant(-(found[k] || fallback) * units[k] * strength);
        return { ...equation, residual: add(equation.residual, multiply(factor, smoothingOf(task, system, k))) };
      });
      const eased = discreteSystem(space, { ...problem, equations }, { append, equationOf });
      const limits = { tolerance: 1e-4, maxIterations: 8, minDamping: 0.05, interrupt: isLate };
      const result = newton(equationsOf(task, eased), state, limits);
      return result.status === "converged" ? result.state : undefined;
    };
    for (const first of STRENGTHS) {
      const smooth = attempt(first, start);
      if (!smooth) continue;
      const { position, state } = continuation(smooth, (s, last) => attempt(first * 10 ** (-DECADES * s), last.state), {
        firstStep: 1 / DECADES,
        minStep: 0.05 / DECADES,
        maxAttempts: 30,
        interrupt: isLate,
      });
      if (position === 1) return state;
      break;
    }
  }
  return undefined;
}
