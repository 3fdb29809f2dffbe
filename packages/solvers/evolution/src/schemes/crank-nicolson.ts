import { holdsUnknown, partial } from "@barycol/expression";
import { type CrankNicolsonOptions, crankNicolson } from "@barycol/integrators";
import type { Evolution } from "../evolution";
import type { StartOptions } from "../march/integrator";
import { steppingMethod, type TimeMethod } from "../methods";
import type { SemiDiscrete } from "../space/semi-discrete";
import { unknownsIn } from "./fit";

/** Whether every row is of first order in time, with a coefficient that does not depend on the solution. */
function hasPlainMass({ time }: Evolution, { equations, conditions }: SemiDiscrete["statement"]): boolean {
  return [...equations, ...conditions].every(({ residual }) =>
    unknownsIn(residual).every(
      (leaf) => leaf.orders[time] === 0 || (leaf.orders[time] === 1 && !holdsUnknown(partial(residual, leaf))),
    ),
  );
}

export function trapezoidOptions(
  { evolution, statement }: SemiDiscrete,
  { fixedStep = 0, gauge }: StartOptions,
): CrankNicolsonOptions {
  const tolerance = Math.min(1e-6, Math.max(gauge.tolerance, 1e-13));
  return { step: fixedStep, tolerance, plainMass: hasPlainMass(evolution, statement) };
}

export const crankNicolsonMethod: TimeMethod = steppingMethod(() => ({
  describe: () => "linearised Crank–Nicolson",
  order: 2,
  start: (system, from, levels, options) =>
    crankNicolson(system.implicit(), from, levels, trapezoidOptions(system, options)),
}));
