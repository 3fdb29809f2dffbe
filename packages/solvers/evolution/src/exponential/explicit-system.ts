import type { DiscreteSystem } from "@barycol/discretization";
import { type Formula, leavesOf, partial, variablesOf } from "@barycol/expression";
import type { SemiDiscrete } from "../space/semi-discrete";
import { spaceStatement } from "../space/statement";
import { type Modal, type Outset, spaceOrder, splitSemilinear } from "./semilinear";

/** The constant factor in a condition of its unknown, if it holds nothing else, or of that unknown's rate. */
function wallFactor(residual: Formula, unknown: number, time: number): { factor: number; moves: boolean } | undefined {
  const leaves = leavesOf(residual);
  const rates = leaves.filter((leaf) => leaf.kind === "unknown" && leaf.orders[time] > 0);
  const [leaf, other] = rates.length > 0 ? rates : leaves;
  if (other || leaf?.kind !== "unknown" || leaf.at || leaf.index !== unknown || spaceOrder(leaf, time) > 0)
    return undefined;
  const slope = partial(residual, leaf);
  return slope.kind === "constant" ? { factor: slope.value, moves: rates.length > 0 } : undefined;
}

/** For each row of a condition, the coefficient of its own value. */
function wallDiagonal(discrete: DiscreteSystem, { instant, state }: Outset): Float64Array {
  const diagonal = new Float64Array(discrete.size);
  const { forms } = discrete.linearize(state, { time: instant });
  for (let b = discrete.unknowns; b < forms.length; b++) {
    const { rows, unknown: own } = discrete.blocks[b];
    for (const { unknown, orders, power, coefficient } of forms[b].terms) {
      if (unknown !== own || power > 0 || orders.some(Boolean)) continue;
      rows?.forEach((row, site) => {
        if (row >= 0) diagonal[row] += typeof coefficient === "number" ? coefficient : coefficient[site];
      });
    }
  }
  return diagonal;
}

/** Whether the slopes in one linear equation have constant coefficients, so that its implicit steps separate. */
function separates({ evolution: { problem }, statement: { equations } }: SemiDiscrete): boolean {
  const [{ residual }, other] = equations;
  const isSteady = (leaf: Formula): boolean =>
    leaf.kind !== "unknown" || !leaf.orders.some(Boolean) || partial(residual, leaf).kind === "constant";
  return problem.linear && !other && leavesOf(residual).every(isSteady);
}

/**
 * A first-order system in the values at its nodes. In several variables such waves have no good separable
 * preconditioner, and explicit steps are far cheaper than solves. A wall gives values, or has a rate of its own; the
 * penalty in such a rate, where a flow both enters and leaves, is the only stiff part.
 */
export function explicitSystem(system: SemiDiscrete, outset: Outset): Modal | undefined {
  const { evolution } = system;
  const { time } = evolution;
  const equations = splitSemilinear(
    system,
    (leaf, k) => leaf.index === k && leaf.orders[time] > 0 && spaceOrder(leaf, time) === 0,
  );
  if (!equations || system.space.variables.length < 2 || separates(system)) return undefined;
  const discrete = system.restated(evolution, spaceStatement(evolution, system.space.grid?.shape)).discrete();
  const { size, space, blocks, conditionRows } = discrete;
  const masses = new Float64Array(size);
  for (const [k, { mass }] of equations.entries())
    masses.fill(
      mass.reduce((total, { coefficient }) => total + coefficient, 0),
      k * space.size,
      (k + 1) * space.size,
    );
  for (const row of conditionRows) masses[row] = 0;
  const given = new Map<number, number>();
  let varies = false;
  for (const { formula, unknown, rows = [] } of blocks.slice(equations.length)) {
    const wall = wallFactor(formula, unknown, time);
    if (!wall) return undefined;
    varies ||= !wall.moves && variablesOf(formula).includes(time);
    for (const row of rows) {
      if (row >= 0 && wall.moves) masses[row] += wall.factor;
      else if (row >= 0) given.set(row, (given.get(row) ?? 0) + wall.factor);
    }
  }
  if ([...given.keys()].some((row) => masses[row] !== 0)) return undefined;
  const factors = masses.map((mass) => (mass === 0 ? 0 : -1 / mass));
  const rates = wallDiagonal(discrete, outset).map((entry, i) => Math.min(0, entry * factors[i]));
  const zero = new Float64Array(size);
  let data: { time: number; residual: Float64Array } | undefined;
  return {
    differentiates: true,
    travels: true,
    unknowns: equations.length,
    eigenvalues: { re: rates },
    toModes: (_, state) => state.slice(),
    fromModes(instant, modes, state = new Float64Array(size)) {
      state.set(modes);
      if (!data || (varies && data.time !== instant))
        data = { time: instant, residual: discrete.residual(zero, { time: instant }) };
      for (const [row, factor] of given) state[row] = -data.residual[row] / factor;
      return state;
    },
    forcing(instant, state, _, out) {
      discrete.residual(state, { time: instant }, out);
      for (let i = 0; i < size; i++) out[i] = factors[i] * out[i] - rates[i] * state[i];
    },
  };
}
