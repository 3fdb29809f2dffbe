import { differentiate, evaluate, type Formula } from "@barycol/expression";
import { createMatrix, leastSquares, normMax } from "@barycol/linalg";
import { taylorSource } from "../formulas/term";
import { startCount } from "../mesh/channel";
import { offsetOf } from "../mesh/piece";
import type { Collocation } from "./collocation";

/** Moves the Taylor coefficients, as little as it can, until the conditions hold. */
function meetConditions(collocation: Collocation, start: Float64Array): Float64Array {
  const { model, frame } = collocation;
  const { channels, conditions } = model;
  const columns = frame.maps
    .slice(channels.list.length, taylorSource(channels, channels.highest.length))
    .map(({ first }) => first);
  let state = start;
  for (let pass = 0; pass < 3 && columns.length > 0; pass++) {
    const misses = collocation.residual(state).slice(-conditions.length);
    if (!(normMax(misses) > 1e-12 * normMax(state))) break;
    const { rows, data } = collocation.jacobian(state);
    const matrix = createMatrix(conditions.length + columns.length, columns.length);
    columns.forEach((column, j) => {
      for (const i of conditions.keys())
        matrix.data[i * columns.length + j] = data[(rows - conditions.length + i) * frame.size + column];
      matrix.data[(conditions.length + j) * columns.length + j] = 1e-9;
    });
    const step = leastSquares(
      matrix,
      Float64Array.from({ length: matrix.rows }, (_, i) => misses[i] ?? 0),
    );
    state = state.slice();
    for (const [j, column] of columns.entries()) state[column] -= step[j];
  }
  return state;
}

/** States from which to start Newton's method on a starting frame: the user's guess, or else a few constants in turn. */
export function* startingStates(collocation: Collocation): Generator<Float64Array> {
  const { model, frame } = collocation;
  const { channels, problem, edges } = model;
  const finite = (value: number) => (Number.isFinite(value) ? value : 0);
  for (const level of problem.linear ? [0] : [0, 1, -1, 0.1, 10]) {
    const state = new Float64Array(frame.size);
    channels.highest.forEach((top, k) => {
      let guess: Formula = problem.guess[k] ?? { kind: "constant", value: level };
      for (let j = 0; j < startCount(channels, k); j++) {
        state[frame.maps[taylorSource(channels, k) + j].first] = finite(evaluate(guess, [edges[0]]));
        guess = differentiate(guess, 0);
      }
      if (!Number.isInteger(channels.list[top].order)) return;
      for (const [i, spot] of frame.spots.entries())
        state[frame.maps[top].first + i] = finite(evaluate(guess, [offsetOf(spot, 0)]));
    });
    for (const [j, { start }] of problem.scalars.entries()) state[frame.size - problem.scalars.length + j] = start;
    yield problem.linear ? state : meetConditions(collocation, state);
    if (problem.guess.length > 0 && problem.guess.every(Boolean)) return;
  }
}
