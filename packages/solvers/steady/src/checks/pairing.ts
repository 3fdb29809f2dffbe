import { heaviestAssignment, ordersIn, pairEquations } from "@barycol/discretization";
import type { CheckedProblem } from "@barycol/problem";

/** For each unknown, the equation in its rows; and the unknowns whose rows hold a constraint on the others. */
export interface Pairing {
  readonly equationOf: readonly number[];
  readonly lowered?: readonly number[];
}

/**
 * In a system of second order on a box, an unknown of first order that its own equation does not differentiate is the
 * multiplier of a constraint, as a pressure is of incompressibility. It takes no conditions, and has a lower degree.
 */
export function pairingOf({ equations, variables, unknowns, orders, region }: CheckedProblem): Pairing {
  const residuals = equations.map(({ residual }) => residual);
  const positions = [...variables.keys()];
  const lowered = [...unknowns.keys()].filter((k) => Math.max(...orders[k]) === 1);
  if (!region && variables.length > 1 && lowered.length > 0 && lowered.length < unknowns.length) {
    const table = residuals.map((residual) => positions.map((v) => ordersIn(residual, v, unknowns.length)));
    const highest = (e: number, k: number): number => Math.max(...table[e].map((byUnknown) => byUnknown[k]));
    const fits = (e: number, k: number): boolean =>
      lowered.includes(k)
        ? unknowns.every((_, j) => highest(e, j) <= (lowered.includes(j) ? 0 : 1))
        : table[e].every((byUnknown) => byUnknown[k] === (orders[k].some(Boolean) ? 2 : 0));
    // Ties go to the usual pairing.
    const usual = pairEquations(residuals, positions);
    const equationOf = heaviestAssignment(
      residuals.map((_, e) => unknowns.map((_, k) => (fits(e, k) ? 1 + Number(usual[k] === e) / 1000 : -100))),
    );
    if (equationOf.every((e, k) => fits(e, k))) return { equationOf, lowered };
  }
  return { equationOf: pairEquations(residuals, positions) };
}
