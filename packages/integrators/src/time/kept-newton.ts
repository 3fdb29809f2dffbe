import { type CollocationStep, type Convergence, levelsAt, stageSolver } from "./collocation-step";
import type { Gauge } from "./gauge";
import { type ImplicitSystem, type ShiftedFactors, type ShiftedJacobian, unlessSingular } from "./implicit-system";
import type { RadauTableau } from "./radau-tableau";
import type { Filter } from "./step-error";

/** Solves the stages of one step after another, and keeps the Jacobian and its factors for as long as they serve. */
export interface KeptNewton {
  /** With `refresh`, the Jacobian is taken anew. The outcome has a filter if the iteration converged. */
  readonly solve: (
    step: CollocationStep,
    refresh: boolean,
    strictness: readonly number[],
  ) => Convergence & { readonly filter?: Filter };
  /** One of the factors in use. */
  readonly filter: () => Filter | undefined;
  /** Whether the last iteration was slow. */
  readonly isStale: () => boolean;
}

/** `persists` is for steps that cannot be shortened: the iteration then goes on with new Jacobians. */
export function keptNewton(
  system: ImplicitSystem,
  tableau: RadauTableau,
  gauge: Gauge,
  order: number,
  persists: boolean,
): KeptNewton {
  const { shifts } = tableau;
  const solveStages = stageSolver(system, tableau, gauge, order);
  let jacobian: ShiftedJacobian | undefined;
  let kept: { length: number; factors: ShiftedFactors[] } | undefined;
  let contraction = 1;

  const iterate: KeptNewton["solve"] = (step, refresh, strictness) => {
    const { from, length } = step;
    if (kept && Math.abs(length / kept.length - 1) > 1e-9) kept = undefined;
    if (!jacobian || (!system.constantJacobian && (refresh || !kept))) {
      [jacobian, kept] = [system.linearize(from + length / 2, levelsAt(tableau, step, 0.5)), undefined];
    }
    const { factor } = jacobian;
    kept ??= { length, factors: shifts.map(({ re, im }) => factor(re / length, im / length)) };
    // With a constant Jacobian, earlier steps have shown how much one iteration gains.
    const expected = system.constantJacobian ? Math.max(3 * contraction, 1e-10) ** 0.9 : 1;
    return solveStages(step, kept.factors, expected, persists ? 30 : 12, strictness);
  };
  const filter = (): Filter | undefined => kept && { shift: shifts[0], factors: kept.factors[0] };
  return {
    filter,
    isStale: () => contraction > 0.03,
    solve(step, refresh, strictness) {
      for (let attempt = 0; ; attempt++) {
        const outcome = unlessSingular(() => iterate(step, refresh || attempt > 0, strictness));
        contraction = outcome?.contraction ?? 1;
        if (outcome?.converged) return { ...outcome, filter: filter() };
        if (outcome && (!persists || !outcome.finite || attempt === 12)) return outcome;
        if (outcome) continue;
        kept = undefined;
        return { converged: false, finite: true, contraction, iterations: 0, reached: gauge.magnitudes };
      }
    },
  };
}
