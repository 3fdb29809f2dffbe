import { discreteSystem, eigenbasis } from "@barycol/discretization";
import { constant, type Formula, leavesOf, multiply, partial, sum, variablesOf } from "@barycol/expression";

import { axpy, normMax } from "@barycol/linalg";
import type { SemiDiscrete } from "../space/semi-discrete";
import { forcingKind, type Modal, scaledSum, spaceOrder, splitSemilinear } from "./semilinear";

/** Whether a condition is linear with constant coefficients, in one unknown and without time derivatives. */
function isPlain(residual: Formula, time: number): boolean {
  const leaves = leavesOf(residual);
  const [first] = leaves;
  return leaves.every(
    (leaf) =>
      leaf.kind === "unknown" &&
      first.kind === "unknown" &&
      leaf.index === first.index &&
      leaf.orders[time] === 0 &&
      partial(residual, leaf).kind === "constant",
  );
}

/**
 * A semilinear system with walls, in the eigenvectors of its even derivatives. The boundary values are eliminated, and
 * their data enter as a forcing.
 */
export function separableSystem(system: SemiDiscrete): Modal | undefined {
  const { space, statement, evolution } = system;
  const { time, from, problem } = evolution;
  const { conditions, orders } = statement;
  if (
    space.grid?.axes.some(({ pieces }) => pieces.length > 1) ||
    !conditions.every(({ residual }) => isPlain(residual, time))
  )
    return undefined;
  const equations = splitSemilinear(
    system,
    (leaf, k) =>
      leaf.index === k &&
      (leaf.orders[time] > 0 ? spaceOrder(leaf, time) === 0 : leaf.orders.every((order) => order % 2 === 0)),
  );
  const holdsHighest = (k: number, v: number): boolean =>
    problem.variables[v].periodic ||
    orders[k][v] === 0 ||
    Boolean(equations?.[k].linear.some(({ leaf }) => leaf.orders[v] === orders[k][v]));
  if (!equations?.every((_, k) => space.variables.every((v) => holdsHighest(k, v)))) return undefined;

  const options = { equationOf: [...equations.keys()] };
  const masses = equations.map(({ mass }) => -mass.reduce((total, { coefficient }) => total + coefficient, 0));
  const linearParts = equations.map(({ linear }, k) => ({
    residual: sum(linear.map(({ leaf, coefficient }) => multiply(constant(coefficient / masses[k]), leaf))),
  }));
  const linear = discreteSystem(space, { equations: linearParts, conditions, orders }, options);
  const rest = discreteSystem(
    space,
    {
      equations: equations.map((equation, k) => ({ residual: scaledSum(1 / masses[k], equation.rest) })),
      conditions: [],
      orders,
    },
    options,
  );
  const zero = new Float64Array(linear.size);
  const linearization = linear.linearize(zero, { time: from });
  const bases = equations.flatMap((_, k) => eigenbasis(linearization, k) ?? []);
  if (bases.length < equations.length || bases.some(({ exact, eigenvalues }) => !exact || eigenvalues.im))
    return undefined;

  const firsts = bases.map((_, k) => bases.slice(0, k).reduce((total, { size }) => total + size, 0));
  const count = firsts[bases.length - 1] + bases[bases.length - 1].size;
  const blockOf = (state: Float64Array, k: number): Float64Array =>
    bases.length === 1 ? state : state.subarray(k * space.size, (k + 1) * space.size);
  const toModes = (state: Float64Array, out: Float64Array = new Float64Array(count)): Float64Array => {
    for (let k = 0; k < bases.length; k++) {
      const room = bases.length === 1 ? out : out.subarray(firsts[k], firsts[k] + bases[k].size);
      const { re } = bases[k].toModes(blockOf(state, k), room);
      if (re !== room) room.set(re);
    }
    return out;
  };
  const extend = (modes: Float64Array, data?: Float64Array, out?: Float64Array): Float64Array => {
    if (bases.length === 1) return bases[0].fromModes({ re: modes }, data, out);
    const parts = bases.map((basis, k) =>
      basis.fromModes({ re: modes.subarray(firsts[k], firsts[k] + basis.size) }, data && blockOf(data, k)),
    );

    const state = out ?? new Float64Array(linear.size);
    for (const [k, part] of parts.entries()) state.set(part, k * space.size);
    return state;
  };

  const varies = conditions.some(({ residual }) => variablesOf(residual).includes(time));
  let walls: { time: number; data?: Float64Array; push?: Float64Array } | undefined;
  /** The boundary data, and what they add to the equations inside. */
  const wallsAt = (instant: number): NonNullable<typeof walls> => {
    if (walls && (!varies || walls.time === instant)) return walls;
    const data = linear.residual(zero, { time: instant });
    for (const row of linear.conditionRows) data[row] = -data[row];
    walls =
      normMax(data) === 0
        ? { time: instant }
        : { time: instant, data, push: linear.residual(extend(new Float64Array(count), data), { time: instant }) };
    return walls;
  };
  const eigenvalues = new Float64Array(count);
  for (const [k, basis] of bases.entries()) eigenvalues.set(basis.eigenvalues.re, firsts[k]);
  const values = new Float64Array(linear.size);
  return {
    ...forcingKind(equations, time),
    unknowns: bases.length,
    eigenvalues: { re: eigenvalues },
    toModes: (_, state) => toModes(state),
    fromModes: (instant, modes, out) => extend(modes, wallsAt(instant).data, out),
    forcing(instant, state, _, out) {
      const { push } = wallsAt(instant);
      rest.residual(state, { time: instant }, values);
      toModes(push ? axpy(1, push, values) : values, out);
    },
  };
}
