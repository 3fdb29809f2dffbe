// What several rows share.
/** @import { Problem, Solution } from "barycol" */
import { solve } from "barycol";

/**
 * @param {Problem} problem
 * @param {Record<string, number>[]} places Where u is checked.
 * @returns {import("./row").Trial<Solution>}
 */
export function solving(problem, places) {
  return { run: () => solve(problem), answer: (solution) => places.map((at) => solution.evaluate("u", at)) };
}

/**
 * @param {number} from
 * @param {number} to
 * @param {number} count
 * @returns {number[]} Points that fill the interval and lie on no grid: multiples of the golden ratio.
 */
export function scattered(from, to, count) {
  return Array.from({ length: count }, (_, k) => from + (to - from) * (((k + 1) * 0.6180339887498949) % 1));
}

/**
 * Poisson's equation in a square or cube. The data are neither symmetric nor separable.
 * @param {number} points On each side.
 * @param {2 | 3} dimensions
 */
export function poisson(points, dimensions) {
  const wave = dimensions === 2 ? "sin(3*x + 2*y)" : "sin(3*x + 2*y + z)";
  const problem = {
    domain: Object.fromEntries(["x", "y", "z"].slice(0, dimensions).map((name) => [name, [-1, 1]])),
    equation: `lap(u) = (x^2 + y^2)*exp(x*y) - ${dimensions === 2 ? 13 : 14}*${wave}`,
    conditions: [`u = exp(x*y) + ${wave} on boundary`],
    method: { points },
  };
  const places = scattered(-1, 1, 20).map((x, k) => ({
    x,
    y: Math.sin(k + 1),
    ...(dimensions === 3 && { z: Math.cos(2 * k + 1) }),
  }));
  const exact = places.map(({ x, y, z = 0 }) => Math.exp(x * y) + Math.sin(3 * x + 2 * y + z));
  return { ...solving(problem, places), places, exact, accuracy: 1e-10 };
}
