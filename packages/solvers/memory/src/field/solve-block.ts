import {
  applyLinearization,
  type DiscreteSystem,
  type LinearForm,
  type Linearization,
  type LinearSolver,
} from "@barycol/discretization";
import { type InverseJacobian, type IterationResult, type NonlinearSystem, newton } from "@barycol/integrators";
import { axpy, createMatrix, gmres, type Matrix, multiply, normMax } from "@barycol/linalg";
import { editReactions } from "./fold-slots";
import type { MarchedModel } from "./marched-model";
import { mergeOrders } from "./merge-orders";
import { onlySlot, rowOf, schurInverse } from "./schur-inverse";

/**
 * Some time levels that are solved together. Each input is `known` plus its matrix times its unknown's part of the state,
 * with a row for each level and a column for each point in space. For the unknowns themselves the matrix is the identity.
 */
export interface TimeBlock {
  readonly times: Float64Array;
  readonly maps: readonly { readonly known: Float64Array; readonly noise?: number; readonly matrix?: Matrix }[];
}

export interface BlockSetting {
  readonly model: MarchedModel;
  readonly system: DiscreteSystem;
  readonly solver: LinearSolver;
  readonly tolerance: number;
  /** The least magnitude of each unknown. */
  readonly scales: readonly number[];
  readonly patient: boolean;
  readonly interrupt: () => boolean;
}

export interface BlockSolution {
  readonly values: Float64Array[];
  readonly correction: number;
  /** At each level, where Newton's method last took them. */
  readonly linearizations: readonly Linearization[];
}

/** The arrays of all unknowns, each with a row for each level, as one state for each level. */
export function interleave(parts: readonly (Float64Array | undefined)[], levels: number, width: number): Matrix {
  if (parts.length === 1 && parts[0]) return createMatrix(levels, width, parts[0]);
  const out = createMatrix(levels, parts.length * width);
  parts.forEach((part, k) => {
    for (let i = 0; part && i < levels; i++)
      out.data.set(part.subarray(i * width, (i + 1) * width), i * out.columns + k * width);
  });
  return out;
}

function partOf(state: Float64Array, k: number, unknowns: number, width: number): Float64Array {
  if (unknowns === 1) return state;
  const out = new Float64Array(state.length / unknowns);
  for (let first = 0; first < out.length; first += width)
    out.set(state.subarray(first * unknowns + k * width, first * unknowns + (k + 1) * width), first);
  return out;
}

function sameForms(a: readonly LinearForm[], b: readonly LinearForm[]): boolean {
  const same = (x: Float64Array | number, y: Float64Array | number) =>
    typeof x === "number" || typeof y === "number" ? x === y : x.every((value, i) => value === y[i]);
  return a.every(
    (form, f) =>
      form.integrals.length === 0 &&
      form.terms.length === b[f].terms.length &&
      form.terms.every((term, j) => same(term.coefficient, b[f].terms[j].coefficient)),
  );
}

const mean = (values: Float64Array): number => values.reduce((sum, value) => sum + value, 0) / values.length;

/** Newton's method on all levels at once, by GMRES where the operator of one level does not serve for all. */
export function solveBlock(
  setting: BlockSetting,
  { times, maps }: TimeBlock,
  start: Float64Array,
): BlockSolution | IterationResult["status"] {
  const { model, system, solver, tolerance, scales, patient, interrupt } = setting;
  const { channels, inputs, orders, problem } = model;
  const { unknowns, size, space } = system;
  const n = times.length;
  const changesOf = (state: Float64Array): Float64Array[] => {
    const parts = channels.highest.map((_, k) => partOf(state, k, unknowns, space.size));
    return inputs.map(({ unknown }, c) => {
      const { matrix } = maps[c];
      return matrix ? multiply(matrix, createMatrix(n, space.size, parts[unknown])).data : parts[unknown];
    });
  };
  const valuesOf = (state: Float64Array) => changesOf(state).map((change, c) => axpy(1, change, maps[c].known.slice()));
  const bySlot = (values: readonly Float64Array[]): Matrix[] =>
    orders.map((_, p) =>
      interleave(
        channels.highest.map((_, k) => values[inputs.findIndex(({ unknown, slot }) => unknown === k && slot === p)]),
        n,
        space.size,
      ),
    );
  const atLevels = <Item>(
    state: Float64Array,
    use: (u: Float64Array, inputs: { time: number; rates: Float64Array[] }, i: number) => Item,
  ): Item[] => {
    const [u, ...rates] = bySlot(valuesOf(state));
    return Array.from(times, (time, i) => use(rowOf(u, i), { time, rates: rates.map((rate) => rowOf(rate, i)) }, i));
  };
  const matrices = orders.slice(1).map((_, p) => maps[inputs.findIndex(({ slot }) => slot === p + 1)].matrix as Matrix);

  let linearizations: readonly Linearization[] = [];
  const factor = (state: Float64Array): InverseJacobian => {
    const exact = atLevels(state, system.linearize);
    linearizations = exact;
    const middle = exact[times.findIndex((time) => time >= (times[0] + times[n - 1]) / 2)];
    const isUniform = exact.every(({ forms }) => sameForms(forms, middle.forms));
    const merged = mergeOrders({ linearization: middle, matrices });
    if (isUniform && merged.matrices.length === 1) return schurInverse(merged, solver);
    // In several variables, a mean reaction keeps the operator separable.
    const frozen =
      space.variables.length < 2
        ? merged.linearization
        : editReactions(merged.linearization, (term) => [
            { ...term, coefficient: typeof term.coefficient === "number" ? term.coefficient : mean(term.coefficient) },
          ]);
    const precondition = schurInverse({ ...merged, linearization: frozen }, solver);
    const apply = (vector: Float64Array): Float64Array => {
      const out = createMatrix(n, size);
      bySlot(changesOf(vector)).forEach((change, p) => {
        const weights = onlySlot(p);
        for (const [i, linearization] of exact.entries())
          axpy(1, applyLinearization(linearization, rowOf(change, i), weights), rowOf(out, i));
      });
      return out.data;
    };
    return (rightSide, accuracy) => {
      const first = precondition(rightSide, accuracy / 10);
      if (!Number.isFinite(normMax(first))) return first;
      const options = { tolerance: accuracy, restart: 30, maxIterations: patient ? 300 : 40 };
      const { x, residual } = gmres(
        (vector, out) => out.set(precondition(apply(vector), accuracy / 10)),
        first,
        options,
      );
      // A stagnant iteration gives a short step, which must not pass for convergence.
      return residual < 0.5 ? x : first;
    };
  };
  const equations: NonlinearSystem = {
    factor,
    residual(state) {
      const out = createMatrix(n, size);
      atLevels(state, (u, inputs, i) => system.residual(u, inputs, rowOf(out, i)));
      return out.data;
    },
    norm(state, step) {
      const sizesOf = (vector: Float64Array) =>
        channels.highest.map((_, k) => normMax(partOf(vector, k, unknowns, space.size)));
      const [states, steps] = [sizesOf(state), sizesOf(step)];
      const own = states.map((value, k) => Math.max(value, steps[k], scales[k] ?? 0, normMax(maps[k].known)));
      const least = Math.max(1e-7 * Math.max(...own), Number.MIN_VALUE);
      return (vector) => Math.max(...sizesOf(vector).map((value, k) => value / Math.max(own[k], least)));
    },
  };
  const limits = patient || problem.linear ? {} : { maxIterations: 8, minDamping: 0.05 };
  const { state, status, correction } = newton(equations, start, { tolerance, interrupt, ...limits });
  if (status !== "converged") return status;
  return { values: valuesOf(state), correction, linearizations };
}
