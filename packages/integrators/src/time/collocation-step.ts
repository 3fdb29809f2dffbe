import { axpy, createMatrix, type Matrix, multiply } from "@barycol/linalg";
import { type Gauge, worstRatio } from "./gauge";
import type { ImplicitSystem, ShiftedFactors } from "./implicit-system";
import type { RadauTableau } from "./radau-tableau";

/**
 * One step of collocation. Each level (u, u′, …) is a polynomial whose slope at the stages is the next level, so an
 * equation of any order keeps its size. Holding increments over the start keeps short steps free of cancellation.
 */
export interface CollocationStep {
  readonly from: number;
  readonly length: number;
  readonly start: readonly Float64Array[];
  /** For each level, one row for each stage. */
  readonly increments: readonly Matrix[];
}

export interface Convergence {
  readonly converged: boolean;
  readonly finite: boolean;
  /** The factor by which an iteration shrank the error. */
  readonly contraction: number;
  readonly iterations: number;
  /** The largest magnitude of each unknown at the stages. */
  readonly reached: Float64Array;
}

export function stageRow({ columns, data }: Matrix, stage: number): Float64Array {
  return data.subarray(stage * columns, (stage + 1) * columns);
}

/** `base` plus `factor` times a weighted sum of the rows. */
export function combineRows(rows: Matrix, weights: Float64Array, factor: number, base?: Float64Array): Float64Array {
  const sum = new Float64Array(rows.columns);
  for (let j = 0; j < rows.rows; j++) if (weights[j] !== 0) axpy(factor * weights[j], stageRow(rows, j), sum);
  return base ? axpy(1, base, sum) : sum;
}

/** Every level at θ in [0, 1], and then the slope of the last. */
export function levelsAt(tableau: RadauTableau, step: CollocationStep, theta: number): Float64Array[] {
  const row = tableau.row(theta, 0);
  const levels = step.increments.map((rows, level) => combineRows(rows, row, 1, step.start[level]));
  return [...levels, combineRows(step.increments[levels.length - 1], tableau.row(theta, 1), 1 / step.length)];
}

/** The value of one level at each stage. */
export function stageValues(step: CollocationStep, level: number, out?: Matrix): Matrix {
  const { rows, columns, data } = step.increments[level];
  const values = out ?? createMatrix(rows, columns);
  const start = step.start[level];
  const target = values.data;
  for (let at = 0; at < data.length; at += columns)
    for (let i = 0; i < columns; i++) target[at + i] = start[i] + data[at + i];
  return values;
}

function keepMeans({ size, orders, floating = [] }: ImplicitSystem, increments: Matrix): void {
  const block = size / orders.length;
  for (const k of floating) {
    for (let j = 0; j < increments.rows; j++) {
      const rises = stageRow(increments, j).subarray(k * block, (k + 1) * block);
      const mean = rises.reduce((sum, rise) => sum + rise) / block;
      for (let i = 0; i < block; i++) rises[i] -= mean;
    }
  }
}

/** Corrections that stay below this share of what a step is allowed do no harm. Empirical. */
const NEWTON_SHARE = 0.01;

export type StageSolver = (
  step: CollocationStep,
  factors: readonly ShiftedFactors[],
  expectedContraction: number,
  maxIterations: number,
  strictness: readonly number[],
) => Convergence;

/**
 * Simplified Newton for the stages, which updates the step's increments. The eigenvectors of the time matrix split its
 * system into one shifted solve for each conjugate pair (Butcher 1976).
 */
export function stageSolver(system: ImplicitSystem, tableau: RadauTableau, gauge: Gauge, order: number): StageSolver {
  const { stages, slope, shifts, grid } = tableau;
  const { size } = system;
  const values = Array.from({ length: order + 1 }, () => createMatrix(stages, size));
  const work = createMatrix(stages, size);
  const levelsOf = Array.from({ length: stages }, (_, j) => values.map((level) => stageRow(level, j)));
  const rows = Array.from({ length: stages }, (_, j) => stageRow(work, j));
  // An error of the iteration, unlike that of the polynomial, is carried on in full, and magnified in a velocity.
  const share = NEWTON_SHARE / (order > 1 ? 20 : 4);
  const accuracy = Math.max(1e-13, 1e-3 / tableau.condition);

  const solveDecoupled = (factors: readonly ShiftedFactors[]): void => {
    multiply(tableau.inverseVectors, work, { out: work, alpha: -1 });
    let j = 0;
    shifts.forEach(({ im }, k) => {
      if (im === 0) {
        rows[j].set(factors[k].solve(rows[j], accuracy));
        j += 1;
        return;
      }
      const solution = factors[k].solveComplex(rows[j], rows[j + 1], accuracy);
      rows[j++].set(solution.re);
      rows[j++].set(solution.im);
    });
    multiply(tableau.vectors, work, { out: work });
  };

  return (step, factors, expectedContraction, maxIterations, strictness) => {
    const { from, length, increments } = step;
    let contraction = expectedContraction;
    let previous: Float64Array | undefined;
    let reached = gauge.sizes(stageValues(step, 0, values[0]).data, size);
    const outcome = (converged: boolean, iterations: number, finite = true): Convergence => ({
      converged,
      finite,
      contraction,
      iterations,
      reached,
    });
    for (let iteration = 1; iteration <= maxIterations; iteration++) {
      for (let level = 1; level < order; level++) stageValues(step, level, values[level]);
      multiply(slope, increments[order - 1], { out: values[order], alpha: 1 / length });
      // The last stage looks from the left, where a coefficient jumps at the end of the step.
      for (let j = 0; j < stages; j++)
        system.residual(
          j + 1 < stages ? from + grid.nodes[j + 1] * length : justBefore(from + length),
          levelsOf[j],
          rows[j],
        );
      if (!gauge.sizes(work.data, size).every(Number.isFinite)) return outcome(false, iteration, false);

      solveDecoupled(factors);
      const sizes = gauge.sizes(work.data, size);
      increments.forEach((increment, level) => {
        if (level > 0) multiply(slope, work, { out: work, alpha: 1 / length });
        axpy(1, work.data, increment.data);
      });
      keepMeans(system, increments[0]);
      reached = gauge.sizes(stageValues(step, 0, values[0]).data, size);
      const allowance = gauge.allowance(reached, strictness);
      const change = worstRatio(sizes, allowance);
      if (!Number.isFinite(change)) return outcome(false, iteration, false);
      if (previous) contraction = change / Math.max(worstRatio(previous, allowance), Number.MIN_VALUE);
      if (change * Math.min(1, contraction / Math.max(1 - contraction, 0.01)) <= share) return outcome(true, iteration);
      if (previous && contraction > 0.5) {
        const isNoise = sizes.every((size, k) => size <= Math.max(gauge.floors[k], NEWTON_SHARE * allowance[k]));
        if (isNoise) return { ...outcome(true, iteration), contraction: 0.01 };
        if (iteration > 2 || contraction > 2) return outcome(false, iteration);
      }
      previous = sizes;
    }
    return outcome(false, maxIterations);
  };
}

export function justBefore(time: number): number {
  return time - Math.abs(time) * 2 * Number.EPSILON - Number.MIN_VALUE;
}

export function justAfter(time: number): number {
  return -justBefore(-time);
}
