import { compile } from "./compile";
import { enclose, type Interval } from "./enclose";
import { evaluate } from "./evaluate";
import type { Formula } from "./formula";
import { leavesOf, variablesOf, visit } from "./inspect";
import { keyOf } from "./key";

/** The points at which a grid sees one variable, ascending, and the edges of the pieces that they lie in. */
export interface SampledAxis {
  readonly edges: readonly number[];
  readonly points: Float64Array;
}

/** A place where the data do something that the grid does not see. */
export interface HiddenFeature {
  readonly point: readonly number[];
  /** The piece that holds it, along each axis. */
  readonly pieces: readonly number[];
  /** The function in the data that does it. */
  readonly part: Formula;
}

export type FeatureFinder = (axes: readonly SampledAxis[]) => HiddenFeature[];

/** Empirical: enough boxes to follow a pulse down to the rounding unit, and to step round a removable singularity. */
const BOXES_PER_VARIABLE = 300;

/** Whether the node can vary sharply although its operands do not. */
function canHide(node: Formula): boolean {
  if (node.kind !== "operation") return node.kind === "tabulated";
  const second = node.operands[1];
  if (node.name === "/") return second.kind !== "constant";
  if (node.name === "^")
    return !(second.kind === "constant" && Number.isInteger(second.value) && second.value > 0 && second.value < 9);
  return !["+", "-", "*", "negate"].includes(node.name);
}

/** Branch and bound for a point of the box at which the formula lies outside [low, high]. */
function findOutside(formula: Formula, whole: readonly Interval[], low: number, high: number): number[] | undefined {
  const queue = [whole];
  let moving: number[] | undefined;
  for (let budget = BOXES_PER_VARIABLE * whole.length; budget > 0 && queue.length > 0; budget--) {
    const box = queue.pop() as readonly Interval[];
    const [least, most] = enclose(formula, box);
    if (least >= low && most <= high) continue;
    const middle = box.map(([from, to]) => (from + to) / 2);
    const value = evaluate(formula, middle);
    if (value < low || value > high) return middle;
    moving ??= variablesOf(formula);
    const share = (v: number): number => (box[v][1] - box[v][0]) / (whole[v][1] - whole[v][0]) || 0;
    const v = moving.reduce((a, b) => (share(b) > share(a) ? b : a));
    if (share(v) < 1e-14 || box[v][1] - box[v][0] < 1e-14 * Math.abs(middle[v])) continue;
    const halves = [[box[v][0], middle[v]] as const, [middle[v], box[v][1]] as const].map((half) =>
      box.map((side, j) => (j === v ? half : side)),
    );
    // Finite bounds lead somewhere, so go deep. Infinite ones say nothing, so sample evenly.
    if (Number.isFinite(most - least)) queue.push(...halves);
    else queue.unshift(...halves);
  }
  return undefined;
}

/** The least and the greatest value in each cell of a tensor grid of pieces, in pairs, last axis fastest. */
function cellRanges(values: Float64Array, cellOf: Int32Array, cells: number): Float64Array {
  const ranges = new Float64Array(2 * cells);
  for (let j = 0; j < ranges.length; j++) ranges[j] = j % 2 === 0 ? Number.POSITIVE_INFINITY : Number.NEGATIVE_INFINITY;
  for (let i = 0; i < values.length; i++) {
    const at = 2 * cellOf[i];
    if (values[i] < ranges[at]) ranges[at] = values[i];
    if (values[i] > ranges[at + 1]) ranges[at + 1] = values[i];
  }
  return ranges;
}

function cellsOf(axes: readonly SampledAxis[]): Int32Array {
  return axes.reduce((outer, { edges, points }) => {
    const cells = new Int32Array(outer.length * points.length);
    for (let i = 0, piece = 0; i < points.length; i++) {
      while (piece < edges.length - 2 && points[i] > edges[piece + 1]) piece++;
      for (let j = 0; j < outer.length; j++) cells[j * points.length + i] = outer[j] * (edges.length - 1) + piece;
    }
    return cells;
  }, new Int32Array(1));
}

/**
 * Finds what sampling cannot: a pulse or a step so narrow, or a wave so aliased, that two grids both miss it. Each known
 * function in the formulas is bounded over each piece by interval arithmetic, and where the bounds go well beyond the
 * range that the grid sees, bisection looks for a point that really does. Undefined if the data can hide nothing.
 * The axes are those of variables 0 to `variables` − 1.
 */
export function createFeatureFinder(formulas: readonly Formula[], variables: number): FeatureFinder | undefined {
  const found = new Map<string, Formula>();
  visit(formulas, (node) => {
    if (!canHide(node) || leavesOf(node).length > 0) return;
    const own = variablesOf(node);
    if (own.length > 0 && own.every((v) => v < variables)) found.set(keyOf(node), node);
  });
  if (found.size === 0) return undefined;
  const parts = [...found.values()];
  const program = compile(parts);
  return (axes) => {
    const shape = axes.map(({ points }) => points.length);
    const sampled = program.run({ shape, variables: axes.map(({ points }, axis) => ({ axis, values: points })) });
    const cellOf = cellsOf(axes);
    const cells = axes.reduce((product, { edges }) => product * (edges.length - 1), 1);
    const features = new Map<number, HiddenFeature>();
    for (const [j, part] of parts.entries()) {
      const ranges = cellRanges(sampled[j], cellOf, cells);
      const magnitude = ranges.reduce(
        (most, value) => (Number.isFinite(value) ? Math.max(most, Math.abs(value)) : most),
        0,
      );
      for (let cell = 0; cell < cells; cell++) {
        const margin = (ranges[2 * cell + 1] - ranges[2 * cell]) / 2 + 1e-14 * magnitude;
        if (features.has(cell) || !Number.isFinite(margin)) continue;
        const pieces = axes.map(() => 0);
        for (let v = axes.length - 1, rest = cell; v >= 0; v--) {
          pieces[v] = rest % (axes[v].edges.length - 1);
          rest = (rest - pieces[v]) / (axes[v].edges.length - 1);
        }
        // Staying a little inside keeps out the far side of a jump that lies on an edge.
        const box = axes.map(({ edges }, v): Interval => {
          const [from, to] = [edges[pieces[v]], edges[pieces[v] + 1]];
          const inset = Math.min(
            (to - from) / 4,
            1e-14 * Math.max(Math.abs(from), Math.abs(to), edges[edges.length - 1] - edges[0]),
          );
          return [from + inset, to - inset];
        });
        const point = findOutside(part, box, ranges[2 * cell] - margin, ranges[2 * cell + 1] + margin);
        if (point) features.set(cell, { point, pieces, part });
      }
    }
    return [...features.values()];
  };
}
