import { BarycolError, solve } from "barycol";
import { generate } from "./generate.mjs";
import { createRandom } from "./random.mjs";

/** A converged result may exceed its tolerance by this factor at most. */
export const MARGIN = 10;
const SCATTERED_POINTS = 60;

/**
 * The error at and between the nodes, and at places that the solver did not choose: random ones, and the narrow features.
 * @param {import("barycol").Solution} solution
 * @param {Record<string, number[]>} features
 * @param {number} seed
 * @returns {number}
 */
function fieldError(solution, features, seed) {
  const { variables, quantities } = solution.problem;
  const random = createRandom(seed + 1);
  const points = Array.from({ length: SCATTERED_POINTS }, (_, j) =>
    Object.fromEntries(
      variables.map(({ name, from, to }) => {
        const places = features[name] ?? [];
        return [name, j % 2 === 0 && places.length > 0 ? random.pick(places) : from + (to - from) * random.real(0, 1)];
      }),
    ),
  ).filter((point) => solution.contains(point));
  const lists = Object.fromEntries(variables.map(({ name }) => [name, points.map((point) => point[name])]));
  const errors = quantities.map(({ name }) => {
    const exact = name.toUpperCase();
    const gap = Math.max(0, ...solution.evaluateMany(`abs(${name} - ${exact})`, lists));
    const size = Math.max(...solution.evaluateMany(`abs(${exact})`, lists));
    // The sampled size is a lower bound; the true one is worth its cost only where it could change the verdict.
    return gap / size > solution.problem.tolerance
      ? gap / Math.max(size, solution.extrema(`abs(${exact})`).max.value)
      : gap / size;
  });
  return Math.max(solution.error ?? 0, ...errors);
}

/**
 * @param {import("barycol").Solution} solution
 * @param {number[]} exact
 * @returns {number}
 */
function eigenvalueError({ eigenvalues }, exact) {
  if (eigenvalues.length !== exact.length) return Number.POSITIVE_INFINITY;
  const found = eigenvalues.toSorted((a, b) => a.re - b.re);
  return Math.max(
    ...exact.toSorted((a, b) => a - b).map((value, k) => Math.hypot(found[k].re - value, found[k].im) / value),
  );
}

/**
 * Solves the problem of one seed, and measures the true error.
 * @param {number} seed
 * @param {number} [maxSeconds]
 */
export function judge(seed, maxSeconds) {
  const { problem, features = {}, eigenvalues, kind, character, isSmooth, tolerance } = generate(seed);
  const about = { seed, kind, character, isSmooth, tolerance };
  try {
    const solution = solve(problem, { maxSeconds });
    const { status, errorEstimate: estimate, seconds, warnings } = solution;
    const error = eigenvalues ? eigenvalueError(solution, eigenvalues) : fieldError(solution, features, seed);
    const isLie = status === "converged" && !(error <= MARGIN * tolerance);
    return { ...about, status, estimate, error, seconds, isLie, note: warnings[0]?.code ?? "" };
  } catch (error) {
    if (!(error instanceof BarycolError)) throw error;
    return { ...about, status: error.code, estimate: null, error: null, seconds: 0, isLie: false, note: error.message };
  }
}
