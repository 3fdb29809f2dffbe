import { BarycolError } from "@barycol/errors";
import type { CheckedProblem, DomainVariable } from "@barycol/problem";
import { type Coordinate, gridOf, type PointSet, type Slice } from "../sampling/sampler";

/** A value for each variable, by name. */
export type Point = Readonly<Record<string, number>>;

/** For each variable, one value or a list of them. */
export type Points = Readonly<Record<string, number | ArrayLike<number>>>;

/** A bound that the caller computed, such as 2π, may differ from ours by this many roundings. */
const SLACK = 8 * Number.EPSILON;

function refuse(message: string): never {
  throw new BarycolError("INVALID_ARGUMENT", message);
}

/** The coordinate within its variable's interval, which a periodic one wraps into; undefined outside. */
export function intoInterval({ from, to, periodic }: DomainVariable, x: number): number | undefined {
  if (x >= from && x <= to) return x;
  if (periodic) return x - (to - from) * Math.floor((x - from) / (to - from));
  const nearest = x < from ? from : to;
  return Math.abs(x - nearest) <= SLACK * Math.max(Math.abs(from), Math.abs(to)) ? nearest : undefined;
}

export function checkCoordinate(variable: DomainVariable, x: unknown): number {
  const { name, from, to } = variable;
  if (typeof x !== "number" || !Number.isFinite(x)) refuse(`${name} is ${String(x)}. Give a finite number.`);
  const inside = intoInterval(variable, x);
  if (inside !== undefined) return inside;
  throw new BarycolError(
    "OUT_OF_DOMAIN",
    `${name} = ${x} lies outside the domain. Choose ${name} in [${from}, ${to}].`,
  );
}

function entriesOf<Value>(problem: CheckedProblem, given: Readonly<Record<string, Value>>): (Value | undefined)[] {
  const names = problem.variables.map(({ name }) => name);
  if (typeof given !== "object" || given === null || Array.isArray(given)) {
    refuse(`Give the point as an object with a value for each of: ${names.join(", ")}.`);
  }
  const stray = Object.keys(given).find((name) => !names.includes(name));
  if (stray !== undefined) {
    throw new BarycolError("UNKNOWN_NAME", `"${stray}" is not a variable. The variables are: ${names.join(", ")}.`);
  }
  return names.map((name) => (Object.hasOwn(given, name) ? given[name] : undefined));
}

/** The variables that a call holds fixed. */
export function readSlice(problem: CheckedProblem, fixed: Point): Slice {
  return entriesOf(problem, fixed).map((x, k) => (x === undefined ? x : checkCoordinate(problem.variables[k], x)));
}

/** A variable that is left out and that the formula does not need takes its last value. */
function readCoordinates(
  problem: CheckedProblem,
  points: Points,
  needed: readonly boolean[],
): (number | Float64Array)[] {
  return entriesOf(problem, points).map((given, k) => {
    const variable = problem.variables[k];
    if (given === undefined) {
      if (!needed[k]) return variable.to;
      refuse(`The point has no value for ${variable.name}. Give one in [${variable.from}, ${variable.to}].`);
    }
    if (typeof given !== "object" || given === null) return checkCoordinate(variable, given);
    if (!Number.isInteger(given.length)) refuse(`${variable.name} must be a number or a list of numbers.`);
    const line = new Float64Array(given.length);
    for (let j = 0; j < line.length; j++) line[j] = checkCoordinate(variable, given[j]);
    return line;
  });
}

/** Points given one by one: the lists have one length. */
export function readList(problem: CheckedProblem, points: Points, needed: readonly boolean[]): PointSet {
  const variables: Coordinate[] = readCoordinates(problem, points, needed);
  const lengths = [...new Set(variables.flatMap((line) => (line instanceof Float64Array ? [line.length] : [])))];
  if (lengths.length > 1) {
    refuse(`The lists of coordinates have lengths ${lengths.join(" and ")}. Make them equal, or use evaluateGrid.`);
  }
  return { shape: [lengths[0] ?? 1], variables };
}

export function readPoint(problem: CheckedProblem, point: Point, needed: readonly boolean[]): PointSet {
  const variables = readCoordinates(problem, point, needed);
  if (variables.some((x) => typeof x !== "number"))
    refuse("A point has one number for each variable. For lists, use evaluateMany.");
  return { shape: [1], variables };
}

/** More than this in one grid would take over a gigabyte for the values alone. */
const MOST_GRID_POINTS = 2 ** 27;

/** The tensor grid of the lists. */
export function readGrid(problem: CheckedProblem, lines: Points, needed: readonly boolean[]): PointSet {
  const grid = gridOf(
    readCoordinates(problem, lines, needed).map((x) => (typeof x === "number" ? Float64Array.of(x) : x)),
  );
  if (grid.shape.reduce((size, length) => size * length, 1) > MOST_GRID_POINTS) {
    throw new BarycolError("LIMIT", `A grid of ${grid.shape.join(" × ")} points is too large. Evaluate it in parts.`);
  }
  return grid;
}

/** The point by the names of its variables. */
export function namePoint(problem: CheckedProblem, point: readonly number[]): Point {
  return Object.fromEntries(problem.variables.map(({ name }, k) => [name, point[k]]));
}

export function describePoint(problem: CheckedProblem, point: readonly number[]): string {
  return problem.variables.map(({ name }, k) => `${name} = ${point[k]}`).join(", ");
}
