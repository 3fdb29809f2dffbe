import { type Formula, leavesOf, partial, variablesOf } from "@barycol/expression";
import type { SemiDiscrete } from "../space/semi-discrete";
import { type Modal, spaceOrder, splitSemilinear } from "./semilinear";

/** The factor of the unknown in a condition that gives its value outright. */
function valueFactor(residual: Formula): { unknown: number; factor: number } | undefined {
  const [leaf, other] = leavesOf(residual);
  if (other || leaf?.kind !== "unknown" || leaf.at || leaf.orders.some(Boolean)) return undefined;
  const slope = partial(residual, leaf);
  return slope.kind === "constant" ? { unknown: leaf.index, factor: slope.value } : undefined;
}

/**
 * A first-order system whose walls give values, with no stiff part at all: the modes are the values at the nodes. In
 * several variables such waves have no good separable preconditioner, and explicit steps are far cheaper than solves.
 */
export function explicitSystem(system: SemiDiscrete): Modal | undefined {
  const { problem, time } = system.evolution;
  const equations = splitSemilinear(
    system,
    (leaf, k) => leaf.index === k && leaf.orders[time] > 0 && spaceOrder(leaf, time) === 0,
  );
  if (!equations || system.space.variables.length < 2 || (problem.linear && equations.length === 1)) return undefined;
  const discrete = system.discrete();
  const { size, space, blocks, conditionRows } = discrete;
  const factors = new Float64Array(size);
  for (const [k, { mass }] of equations.entries())
    factors.fill(
      -1 / mass.reduce((total, { coefficient }) => total + coefficient, 0),
      k * space.size,
      (k + 1) * space.size,
    );
  for (const row of conditionRows) factors[row] = 0;
  const walls = blocks.slice(equations.length).map((block) => ({ ...block, given: valueFactor(block.formula) }));
  if (walls.some(({ given, unknown }) => given?.unknown !== unknown)) return undefined;
  const zero = new Float64Array(size);
  const varies = walls.some(({ formula }) => variablesOf(formula).includes(time));
  let data: { time: number; residual: Float64Array } | undefined;
  return {
    differentiates: true,
    travels: true,
    unknowns: equations.length,
    eigenvalues: { re: new Float64Array(size) },
    toModes: (_, state) => state.slice(),
    fromModes(instant, modes, state = new Float64Array(size)) {
      state.set(modes);
      if (!data || (varies && data.time !== instant))
        data = { time: instant, residual: discrete.residual(zero, { time: instant }) };
      for (const { rows = [], given } of walls)
        for (const row of rows) if (row >= 0) state[row] = -data.residual[row] / (given?.factor ?? 1);
      return state;
    },
    forcing(instant, state, _, out) {
      discrete.residual(state, { time: instant }, out);
      for (let i = 0; i < size; i++) out[i] *= factors[i];
    },
  };
}
