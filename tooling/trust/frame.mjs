/** @import { Problem } from "barycol" */
/** @import { Random } from "./random.mjs" */
/** @import { Character } from "./shapes.mjs" */

/**
 * @typedef {object} Trial
 * @property {Problem} problem With `exact`, unless it is an eigenproblem.
 * @property {Record<string, number[]>} [features] Coordinates at which the error must be looked for.
 * @property {number[]} [eigenvalues]
 * @property {boolean} [isModest] Whether the method is known to reach few digits.
 * @typedef {(random: Random, character: Character) => Trial} Kind
 */

/**
 * Problems are written for the unit box and solutions of size 1. A frame stretches them to random lengths and sizes.
 * The definitions X, Y, Z and T are the variables in units of their intervals, and A is the size.
 * @param {Random} random
 * @param {Character} character
 * @param {string[]} names
 */
export function createFrame(random, character, names) {
  const isScaled = character === "scaled";
  const axes = new Map(
    names.map((name) => {
      const length = isScaled ? random.scale(1e-9, 1e6) : random.scale(0.3, 10);
      const from = name === "t" || random.maybe(0.5) ? 0 : Number((length * random.real(-2, 2)).toPrecision(4));
      return [name, { from, to: from + length, length }];
    }),
  );
  const size = isScaled ? random.scale(1e-12, 1e12) : random.scale(0.1, 10);
  const axis = (/** @type {string} */ name) => axes.get(name) ?? { from: 0, to: 1, length: 1 };

  /**
   * A derivative on the unit box, such as d("u", "xxy"), of an unknown or of a formula.
   * @param {string} of
   * @param {string} letters
   * @returns {string}
   */
  function d(of, letters) {
    if (letters === "") return of;
    const factors = [...new Set(letters)].map((name) => `${axis(name).length}^${letters.split(name).length - 1}`);
    const derivative = /^[uv]$/.test(of)
      ? `${of}_${letters}`
      : [...letters].reduce((inner, name) => `diff(${inner}, ${name})`, of);
    return `${factors.join("*")}*${derivative}`;
  }

  /**
   * A condition that the exact solution U meets on one side: the sum of the terms, each a factor and a derivative.
   * @param {string} name
   * @param {number} end 0 or 1.
   * @param {[number, string][]} terms
   * @param {string} unknown
   * @returns {string}
   */
  function side(name, end, terms = [[1, ""]], unknown = "u") {
    const place = `(${name}=${end === 0 ? axis(name).from : axis(name).to})`;
    const left = terms.map(([factor, letters]) => `${factor}*${d(unknown, letters)}${place}`);
    return `${left.join(" + ")} = ${terms.map(([factor, letters]) => `${factor}*${d(unknown.toUpperCase(), letters)}`).join(" + ")}`;
  }

  /**
   * Dirichlet, Neumann or Robin conditions at both ends, of the sign that keeps a problem well posed.
   * @param {string} name
   * @param {string} unknown
   * @returns {string[]}
   */
  function ends(name, unknown = "u") {
    return [0, 1].map((end) => {
      /** @type {[number, string][][]} */
      const choices = [
        [[1, ""]],
        [[1, ""]],
        [[1, name]],
        [
          [2 * end - 1, name],
          [random.real(0.2, 5), ""],
        ],
      ];
      return side(name, end, random.pick(choices), unknown);
    });
  }

  /**
   * The problem whose equations are `operator(u, v) = operator(U, V)`, so that the given functions solve it.
   * @param {Record<string, string>} solutions By unknown, of size 1.
   * @param {(u: string, v: string) => string[]} operator
   * @param {Problem} keys
   * @param {Record<string, number[]>} features In units of the intervals.
   * @returns {Trial}
   */
  function trial(solutions, operator, keys, features = {}) {
    const unknowns = Object.keys(solutions);
    const right = operator("U", "V");
    const definitions = Object.fromEntries([
      ...[...axes].map(([name, { from, length }]) => [name.toUpperCase(), `(${name} - (${from}))/${length}`]),
      ...unknowns.map((name) => [name.toUpperCase(), `A*(${solutions[name]})`]),
    ]);
    const problem = {
      domain: Object.fromEntries([...axes].map(([name, { from, to }]) => [name, [from, to]])),
      unknowns,
      parameters: { A: size },
      definitions,
      equations: operator("u", "v").map((left, k) => `${left} = ${right[k]}`),
      exact: Object.fromEntries(unknowns.map((name) => [name, name.toUpperCase()])),
      ...keys,
    };
    const placed = Object.entries(features).map(([name, units]) => [
      name,
      units.map((X) => axis(name).from + X * axis(name).length),
    ]);
    return { problem, features: Object.fromEntries(placed) };
  }

  /**
   * A rising reaction, which leaves the solution unique.
   * @returns {(u: string) => string}
   */
  function reaction() {
    const c = random.real(0.3, 5);
    return random.pick([
      (u) => `${c}*${u}`,
      (u) => `${c}*${u}`,
      (u) => `${c}*(${u} + ${u}^3/A^2)`,
      (u) => `${c}*A*sinh(${u}/A)`,
    ]);
  }

  return { axis, d, side, ends, trial, reaction };
}
