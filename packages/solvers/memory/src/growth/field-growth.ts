import {
  applyLinearization,
  krylovBasis,
  type Linearization,
  type LinearSolver,
  scatter,
  type Term,
} from "@barycol/discretization";
import { axpy, dot, type Matrix, normMax } from "@barycol/linalg";
import type { Mesh } from "@barycol/solver-evolution";
import { foldSlots } from "../field/fold-slots";
import type { MarchedModel } from "../field/marched-model";
import { onlySlot, rowOf } from "../field/schur-inverse";
import { transformAt } from "../field/time-kernel";
import { type FrozenSymbol, type Multiplier, ofOrder } from "./frozen-symbol";
import { burstsOf, type GrowingMode, type GrowthTest, growingMode } from "./growing-mode";

/** The linearised equations at an instant, and what each slot from 1 on multiplies exp(s t) by. */
interface FrozenField {
  readonly linearization: Linearization;
  readonly multipliers: readonly Multiplier[];
  readonly isRough: boolean;
  /** For each unknown, whether it has a derivative in time. The others follow these. */
  readonly leading: readonly boolean[];
}

const MODES = 7;

/** Whether this is one equation of at most second order in space, whose reaction opposes every disturbance. */
function isDamped({ system, forms: [{ terms, integrals }] }: Linearization): boolean {
  const orderOf = ({ orders }: Term) => system.space.variables.reduce((sum, v) => sum + orders[v], 0);
  const values = terms.filter((term) => orderOf(term) === 0).map(({ coefficient }) => coefficient);
  const all = (test: (value: number) => boolean) =>
    values.every((value) => (typeof value === "number" ? test(value) : value.every(test)));
  const isPlain = system.unknowns === 1 && integrals.length === 0 && terms.every((term) => orderOf(term) <= 2);
  return isPlain && (all((value) => value >= 0) || all((value) => value <= 0));
}

/** J(shift)⁻¹ J(s) on a small Krylov space, which holds the modes nearest the shift. */
function projected({ linearization, multipliers, isRough, leading }: FrozenField, solver: LinearSolver, shift: number) {
  const atShift = multipliers.map((multiplier) => multiplier(shift, 0).re);
  const top = atShift.length - 1;
  const folded = foldSlots(linearization, [1, ...atShift.with(top, 0)], onlySlot(top + 1));
  const factors = solver(folded, {}).factor(atShift[top]);
  const image = (vector: Float64Array, weights: readonly number[]) =>
    factors.solve(applyLinearization(linearization, vector, weights), 1e-8);
  // Lengths count the leading unknowns alone. With the others, which may be their derivatives, false modes would appear.
  const { size: width } = linearization.system.space;
  const counted = [...leading.keys()].filter((k) => leading[k] || !leading.includes(true));
  const partOf = (vector: Float64Array, k: number) => vector.subarray(k * width, (k + 1) * width);
  const inner = (a: Float64Array, b: Float64Array) =>
    counted.reduce((sum, k) => sum + dot(partOf(a, k), partOf(b, k)), 0);
  const images: Float64Array[][] = [];
  const first = image(
    new Float64Array(linearization.system.size).map((_, i) => scatter(i)),
    [0, ...atShift],
  );
  const advance = (vector: Float64Array): Float64Array => {
    const own = atShift.map((_, p) => image(vector, onlySlot(p + 1)));
    images.push(own);
    return own.reduce((sum, part, p) => axpy(atShift[p], part, sum), new Float64Array(vector.length));
  };
  const { basis } = krylovBasis(first, MODES, advance, inner);
  const size = basis.length;
  const matrixOf = (entry: (i: number, j: number) => number) =>
    new Float64Array(size * size).map((_, q) => entry(Math.floor(q / size), q % size));
  const parts = multipliers.map((multiplier, p) => ({
    multiplier,
    matrix: matrixOf((i, j) => inner(basis[i], images[j][p])),
  }));
  const rest = parts.reduce<Float64Array>(
    (sum, { matrix }, p) => axpy(-atShift[p], matrix, sum),
    matrixOf((i, j) => Number(i === j)),
  );
  const symbol: FrozenSymbol = {
    size,
    isRough,
    parts: [...parts, { multiplier: () => ({ re: 1, im: 0 }), matrix: rest }],
  };
  return symbol;
}

/** The slowest growing mode above `least`. A true one stays in place as the shift follows it, and a false one runs ahead. */
function modeOf(field: FrozenField, solver: LinearSolver, least: number): GrowingMode | undefined {
  let guess = growingMode(projected(field, solver, least), least);
  for (let pass = 0; guess && pass < 2; pass++) {
    const mode = growingMode(projected(field, solver, 1.1 * guess.pace), least, 30 * guess.pace);
    if (mode && Math.abs(Math.log(mode.pace / guess.pace)) < 0.4) return mode;
    guess = mode;
  }
  return undefined;
}

/** A solved piece, level by level. */
interface Levels {
  readonly times: Float64Array;
  readonly states: Matrix;
  readonly linearizations: readonly Linearization[];
}

/** The levels at which a coefficient of the equations is much larger than at both ends of the piece. */
function burstLevels(linearizations: readonly Linearization[]): number[] {
  const sizes = linearizations.map(({ forms }) =>
    forms.map(({ terms }) =>
      terms
        .filter(({ power, orders }) => power === 0 && !orders.some(Boolean))
        .reduce((sum, { coefficient: c }) => sum + (typeof c === "number" ? Math.abs(c) : normMax(c)), 0),
    ),
  );
  return (sizes[0] ?? []).flatMap((_, block) => burstsOf(sizes.map((each) => each[block])));
}

/** Looks for a growing mode at the end of a piece and where a reaction peaks. At rest, even a damped equation is looked at. */
export function fieldGrowth(model: MarchedModel, mesh: Mesh, levels: Levels, tolerance: number): GrowthTest {
  const { orders, kernels, channels, evolution } = model;
  const { times, states, linearizations } = levels;
  return (least) => {
    const end = linearizations.length - 1;
    const [first, last] = [rowOf(states, 0), rowOf(states, times.length - 1)];
    const rests = normMax(last.map((value, i) => value - first[i])) < 100 * tolerance * normMax(last);
    const leading = channels.highest.map((top, k) => top !== k);
    const isRough = kernels.some(Boolean);
    for (const level of end < 0 ? [] : new Set([end, rests ? end >> 2 : end, ...burstLevels(linearizations)])) {
      const linearization = linearizations[level];
      if (!rests && !isRough && orders[orders.length - 1] <= 1 && isDamped(linearization)) continue;
      const multipliers = orders.slice(1).map((order, p) => {
        const kernel = kernels[p + 1];
        return ofOrder(order, kernel && transformAt(kernel, times[level], times[level] - evolution.from));
      });
      const mode = modeOf({ linearization, multipliers, isRough, leading }, mesh.system.solver(), least);
      if (mode) return mode;
    }
    return undefined;
  };
}
