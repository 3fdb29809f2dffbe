import { type Formula, holdsUnknown, partial, type Unknown, variablesOf } from "@barycol/expression";
import { rk4 } from "@barycol/integrators";
import type { Evolution } from "../evolution";
import { steppingMethod, type TimeMethod } from "../methods";
import type { SemiDiscrete } from "../space/semi-discrete";
import { unfit, unknownsIn } from "./fit";

const CURE = "Use crank-nicolson, or leave it out";

function isHighest({ orders, time }: Evolution, leaf: Unknown): boolean {
  return leaf.orders[time] === orders[leaf.index];
}

/** The stages carry the time derivatives inside the domain, but know only the values on its boundary. */
function requireExplicit(evolution: Evolution): void {
  const { problem, orders, time, boundary } = evolution;
  const refuse = (reason: string): never => unfit(evolution, "time", reason, CURE);
  if (orders.includes(0))
    refuse(`needs a time derivative of every unknown, and ${problem.unknowns[orders.indexOf(0)]} has none`);
  if (boundary.length > 0 && new Set(orders).size > 1) refuse("needs all unknowns to have one order in time");
  const isLower = (leaf: Unknown): boolean => leaf.orders[time] > 0 && !isHighest(evolution, leaf);
  if (boundary.some(({ residual }) => unknownsIn(residual).some(isLower)))
    refuse("cannot impose a condition that holds a lower time derivative");
  for (const { residual } of problem.equations) {
    const leaves = unknownsIn(residual);
    const highest = leaves.filter((leaf) => isHighest(evolution, leaf));
    const holdsHighest = (formula: Formula): boolean => unknownsIn(formula).some((leaf) => isHighest(evolution, leaf));
    if (highest.length === 0 || highest.some((leaf) => holdsHighest(partial(residual, leaf))))
      refuse("needs each equation to be linear in a highest time derivative");
    if (boundary.length > 0 && leaves.some((leaf) => isLower(leaf) && leaf.orders.slice(0, time).some(Boolean)))
      refuse("cannot take a derivative in space of a lower time derivative");
  }
}

/** Whether the coefficients of the highest time derivatives, and all those of constraints, are the same at every stage. */
function hasConstantMass({ evolution, discrete }: SemiDiscrete): boolean {
  return discrete().blocks.every(({ formula }) => {
    const leaves = unknownsIn(formula);
    const highest = leaves.filter((leaf) => isHighest(evolution, leaf));
    return (highest.length > 0 ? highest : leaves)
      .map((leaf) => partial(formula, leaf))
      .every((coefficient) => !holdsUnknown(coefficient) && !variablesOf(coefficient).includes(evolution.time));
  });
}

export const rk4Method: TimeMethod = steppingMethod((evolution) => {
  requireExplicit(evolution);
  return {
    describe: () => "RK4",
    start: (system, from, levels, options) =>
      rk4(system.implicit(), from, levels, { ...options, constantMass: hasConstantMass(system) }),
  };
});
