import { applyLinearization, type Linearization, type LinearSolver, scatter, type Term } from "@barycol/discretization";
import { axpy, dot, norm2 } from "@barycol/linalg";
import { foldSlots } from "../field/fold-slots";
import { onlySlot } from "../field/schur-inverse";
import type { FrozenSymbol, Multiplier } from "./frozen-symbol";
import { type GrowingMode, growingMode } from "./growing-mode";

/** The linearised equations at an instant, and what each slot from 1 on multiplies exp(s t) by. */
export interface FrozenField {
  readonly linearization: Linearization;
  readonly multipliers: readonly Multiplier[];
  readonly isRough: boolean;
}

const MODES = 7;

/** Whether this is one equation of at most second order in space, whose reaction opposes every disturbance. */
export function isDamped({ system, forms: [{ terms, integrals }] }: Linearization): boolean {
  const orderOf = ({ orders }: Term) => system.space.variables.reduce((sum, v) => sum + orders[v], 0);
  const values = terms.filter((term) => orderOf(term) === 0).map(({ coefficient }) => coefficient);
  const all = (test: (value: number) => boolean) =>
    values.every((value) => (typeof value === "number" ? test(value) : value.every(test)));
  const isPlain = system.unknowns === 1 && integrals.length === 0 && terms.every((term) => orderOf(term) <= 2);
  return isPlain && (all((value) => value >= 0) || all((value) => value <= 0));
}

/** J(shift)⁻¹ J(s) on a small Krylov space, which holds the modes nearest the shift. */
function projected({ linearization, multipliers, isRough }: FrozenField, solver: LinearSolver, shift: number) {
  const atShift = multipliers.map((multiplier) => multiplier(shift, 0).re);
  const top = atShift.length - 1;
  const folded = foldSlots(linearization, [1, ...atShift.with(top, 0)], onlySlot(top + 1));
  const factors = solver(folded, {}).factor(atShift[top]);
  const image = (vector: Float64Array, weights: readonly number[]) =>
    factors.solve(applyLinearization(linearization, vector, weights), 1e-8);
  const basis: Float64Array[] = [];
  const images: Float64Array[][] = [];
  let next = image(
    new Float64Array(linearization.system.size).map((_, i) => scatter(i)),
    [0, ...atShift],
  );
  while (basis.length < MODES) {
    const length = norm2(next);
    for (const vector of [...basis, ...basis]) axpy(-dot(vector, next), vector, next);
    const rest = norm2(next);
    if (!(rest > 1e-7 * length)) break;
    const vector = next.map((value) => value / rest);
    const own = atShift.map((_, p) => image(vector, onlySlot(p + 1)));
    basis.push(vector);
    images.push(own);
    next = own.reduce((sum, part, p) => axpy(atShift[p], part, sum), new Float64Array(next.length));
  }
  const size = basis.length;
  const matrixOf = (entry: (i: number, j: number) => number) =>
    new Float64Array(size * size).map((_, q) => entry(Math.floor(q / size), q % size));
  const parts = multipliers.map((multiplier, p) => ({
    multiplier,
    matrix: matrixOf((i, j) => dot(basis[i], images[j][p])),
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

/** The slowest growing mode above `least`. One that is far from the shift is only a guess, so it is sought again nearby. */
export function fieldGrowth(field: FrozenField, solver: LinearSolver, least: number): GrowingMode | undefined {
  const guess = growingMode(projected(field, solver, least), least);
  return guess && growingMode(projected(field, solver, 1.1 * guess.pace), least, 30 * guess.pace);
}
