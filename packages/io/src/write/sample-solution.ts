import { BarycolError } from "@barycol/errors";
import type { DomainVariable } from "@barycol/problem";
import type { Point, Points, Solution } from "@barycol/solution";

export interface NamedValues {
  readonly name: string;
  readonly values: Float64Array;
}

/** Fields on a tensor grid, the last axis running fastest. NaN marks the points outside a curved region. */
export interface Grid {
  readonly title: string;
  readonly axes: readonly NamedValues[];
  readonly fields: readonly NamedValues[];
}

export interface GridRequest {
  /** The unknowns, unless given. A complex formula gives two fields, `re(…)` and `im(…)`. */
  readonly formulas?: readonly string[];
  /** Variables that are held fixed. */
  readonly slice?: Point;
  /** Equally spaced points along every axis, `nodes` for the solver's own, or the coordinates by variable. */
  readonly points?: number | "nodes" | ((variable: DomainVariable) => Float64Array);
}

/** By the number of axes. */
const DEFAULT_POINTS = [1, 501, 101, 41, 21];
const MAX_POINTS = 2 ** 23;

export function equallySpaced(from: number, to: number, count: number): Float64Array {
  if (!(Number.isInteger(count) && count >= 2 && count <= MAX_POINTS)) {
    const message = `A grid cannot have ${count} points along an axis. Give a whole number from 2 to ${MAX_POINTS}.`;
    throw new BarycolError(count > MAX_POINTS ? "LIMIT" : "INVALID_ARGUMENT", message);
  }
  return Float64Array.from({ length: count }, (_, j) =>
    j === count - 1 ? to : from + ((to - from) * j) / (count - 1),
  );
}

function fieldsOf(solution: Solution, formula: string, lines: Points, isUnknown: boolean): NamedValues[] {
  const field = (name: string): NamedValues => ({
    name,
    values: solution.evaluateGrid(name, lines, { outside: Number.NaN }),
  });
  try {
    if (!(isUnknown && solution.isComplex)) return [field(formula)];
  } catch (error) {
    if (!(error instanceof BarycolError) || error.code !== "INVALID_ARGUMENT") throw error;
  }
  return [field(`re(${formula})`), field(`im(${formula})`)];
}

/** A solution's values on a grid over the variables that are not held fixed. */
export function sampleSolution(solution: Solution, { formulas, slice = {}, points }: GridRequest = {}): Grid {
  const { variables, quantities, times, region, source } = solution.problem;
  const free = variables.filter(({ name }) => !Object.hasOwn(slice, name));
  if (points === "nodes" && region) {
    throw new BarycolError("UNSUPPORTED", "The nodes of a region form no grid in x and y. Give a number of points.");
  }
  const lineOf = (variable: DomainVariable): Float64Array => {
    if (times && variable.name === "t") return Float64Array.from(times);
    if (points === "nodes") return solution.nodes(variable.name, slice);
    if (typeof points === "function") return points(variable);
    return equallySpaced(variable.from, variable.to, points ?? DEFAULT_POINTS[free.length]);
  };
  const axes = free.map((variable) => ({ name: variable.name, values: lineOf(variable) }));
  const shape = axes.map(({ values }) => values.length);
  if (shape.reduce((size, length) => size * length, 1) > MAX_POINTS) {
    const message = `A grid of ${shape.join(" × ")} has over ${MAX_POINTS} points. Ask for fewer, or for a slice.`;
    throw new BarycolError("LIMIT", message);
  }
  const lines = { ...slice, ...Object.fromEntries(axes.map(({ name, values }) => [name, values])) };
  const unknowns = quantities.map(({ name }) => name);
  const wanted = [...new Set(formulas?.length ? formulas : unknowns)];
  const fields = wanted.flatMap((formula) => fieldsOf(solution, formula, lines, unknowns.includes(formula)));
  return { title: source.title ?? "", axes, fields };
}
