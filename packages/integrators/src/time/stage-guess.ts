import { createMatrix, inverse, type Matrix, multiply, normMax } from "@barycol/linalg";
import { type CollocationStep, stageRow, stageValues } from "./collocation-step";

import type { RadauTableau } from "./radau-tableau";

export type StageGuess = (
  from: number,
  length: number,
  start: readonly Float64Array[],
  last?: CollocationStep | Float64Array,
) => CollocationStep;

/** Tₖ(2θ - 1) - Tₖ(2 base - 1) for k from 1, with one row for each θ. */
function chebyshevRises(thetas: Float64Array, base: 0 | 1): Matrix {
  const count = thetas.length;
  const rises = createMatrix(count, count);
  thetas.forEach((theta, i) => {
    const x = 2 * theta - 1;
    for (let k = 1, before = 1, value = x; k <= count; k++) {
      rises.data[i * count + k - 1] = value - (2 * base - 1) ** k;
      [before, value] = [value, 2 * x * value - before];
    }
  });
  return rises;
}

/**
 * Starts Newton's method from the last step's polynomial. Beyond its own interval a series of high degree is only
 * asymptotic, so it is cut at its smallest term. The lower levels follow by integration.
 * Without a last step it starts from a given slope, or from rest.
 */
export function stageGuess(tableau: RadauTableau): StageGuess {
  const { stages, integral } = tableau;
  const thetas = tableau.grid.nodes.subarray(1);
  const toSeries = inverse(chebyshevRises(thetas, 0));

  const extrapolate = (rows: Matrix, ratio: number): Matrix => {
    const series = multiply(toSeries, rows);
    const rises = chebyshevRises(
      thetas.map((theta) => 1 + theta * ratio),
      1,
    );
    const terms = stageRow(rises, stages - 1).map((rise, k) => rise * normMax(stageRow(series, k)));
    let kept = 0;
    let smallest = Number.POSITIVE_INFINITY;
    for (let k = 0; k < stages; k++) {
      const omitted = terms[k] + (terms[k + 1] ?? terms[k]);
      if (omitted <= smallest) [smallest, kept] = [omitted, k];
    }
    series.data.fill(0, (kept === stages - 1 ? stages : kept) * series.columns);
    return multiply(rises, series, { out: series });
  };

  return (from, length, start, last) => {
    const top = start.length - 1;
    const increments: Matrix[] = [];
    const step = { from, length, start, increments };
    increments[top] =
      last && "increments" in last
        ? extrapolate(last.increments[top], length / last.length)
        : multiply(createMatrix(stages, 1, thetas), createMatrix(1, start[0].length, last), { alpha: length });
    for (let level = top; level > 0; level--)
      increments[level - 1] = multiply(integral, stageValues(step, level), { alpha: length });
    return step;
  };
}
