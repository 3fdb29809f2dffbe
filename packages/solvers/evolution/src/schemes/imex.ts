import { ordersIn } from "@barycol/discretization";
import { type Formula, holdsUnknown, isLinear, multiply, partial, sum } from "@barycol/expression";
import { crankNicolson } from "@barycol/integrators";
import type { Evolution } from "../evolution";
import { steppingMethod, type TimeMethod } from "../methods";
import type { SemiDiscrete } from "../space/semi-discrete";
import { trapezoidOptions } from "./crank-nicolson";
import { unfit, unknownsIn } from "./fit";

/** The derivatives whose coefficients do not depend on the solution. An equation that is a constraint stays whole. */
function implicitPart(evolution: Evolution, residual: Formula): Formula {
  const { time, orders, problem } = evolution;
  const leaves = unknownsIn(residual);
  if (leaves.every((leaf) => leaf.orders[time] === 0)) return residual;
  const part = sum(
    leaves
      .filter((leaf) => !leaf.at && (leaf.orders.some(Boolean) || orders[leaf.index] === 0))
      .map((leaf) => ({ leaf, coefficient: partial(residual, leaf) }))
      .filter(({ coefficient }) => !holdsUnknown(coefficient))
      .map(({ leaf, coefficient }) => multiply(coefficient, leaf)),
  );
  problem.variables.forEach(({ name }, variable) => {
    const [all, kept] = [residual, part].map((formula) => Math.max(0, ...ordersIn(formula, variable, orders.length)));
    if (kept < all) {
      const reason = `needs the highest derivative in ${name} to have a coefficient that does not depend on the solution`;
      unfit(evolution, "time", reason, "Use crank-nicolson, or leave it out");
    }
  });
  return part;
}

/** The same space and conditions, with the implicit part of each equation. */
function implicitSystem({ evolution, statement, restated }: SemiDiscrete): SemiDiscrete {
  const equations = statement.equations.map((each) => ({ ...each, residual: implicitPart(evolution, each.residual) }));
  const linear = [...equations, ...statement.conditions].every(({ residual }) => isLinear(residual));
  return restated({ ...evolution, problem: { ...evolution.problem, linear } }, { ...statement, equations });
}

/**
 * Crank–Nicolson for the linear terms with derivatives, and forward Euler for reactions, sources and nonlinear
 * transport (Keshavarzi & Ghoreishi 2020). It has order 1, and one factorisation unless a coefficient varies in time.
 */
export const imexMethod: TimeMethod = steppingMethod(() => ({
  describe: () => "Crank–Nicolson with explicit reaction",
  order: 1,
  start: (system, from, levels, options) =>
    crankNicolson(implicitSystem(system).implicit(), from, levels, {
      ...trapezoidOptions(system, options),
      whole: system.implicit(),
    }),
}));
