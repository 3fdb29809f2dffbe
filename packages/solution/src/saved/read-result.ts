import type { CheckedProblem } from "@barycol/problem";
import type { Field, Patch, Piece } from "../field";
import type { Result } from "../result";
import {
  array,
  byKind,
  count,
  damaged,
  flag,
  list,
  nullable,
  number,
  object,
  optional,
  type Reader,
  table,
  text,
} from "./readers";

const span = { from: number, to: number, nodes: array };

const pieceShape = byKind<Piece>({
  barycentric: object({ ...span, weights: array, power: optional(number), mirrored: optional(flag) }),
  trigonometric: object(span),
  local: object({ ...span, stencil: count }),
  instants: object(span),
});

const piece: Reader<Piece> = (value, path) => {
  const read = pieceShape(value, path);
  const isWhole = read.nodes.length > 0 && (read.kind !== "barycentric" || read.weights.length === read.nodes.length);
  return isWhole ? read : damaged(path, "a piece with nodes, and one weight for each");
};

const patches = list<Patch>(
  object({
    axes: list(object({ variable: count, pieces: list(piece) })),
    values: list(array),
    derivatives: optional(list(object({ unknown: count, orders: list(count), values: array }))),
  }),
);

const fieldShape = byKind<Field>({
  box: object({ patches, added: optional(list(nullable(text))) }),
  polar: object({ patches }),
  scattered: object({ centers: array, kernel: text, shift: number, degree: count, patches }),
});

/** The angle and then s, each in one piece, after any axis of time. */
function isPolar(axes: Patch["axes"]): boolean {
  const kinds = axes.slice(-2).map(({ variable, pieces }) => `${variable} ${pieces.map(({ kind }) => kind)}`);
  return kinds.join() === "1 trigonometric,0 barycentric";
}

/** A field whose grids span the problem's variables, with a value for each unknown at each point. */
function fieldOf(problem: CheckedProblem): Reader<Field> {
  const unknowns = problem.eigenvalue ? 2 * problem.quantities.length : problem.unknowns.length;
  return (value, path) => {
    const field = fieldShape(value, path);
    const isScattered = field.kind === "scattered";
    const variables = problem.variables.map((_, k) => k).slice(isScattered ? 2 : 0);
    const fits = ({ axes, values, derivatives = [] }: Patch): boolean => {
      const size = axes.reduce((all, { pieces }) => all * pieces.reduce((sum, { nodes }) => sum + nodes.length, 0), 1);
      const hasSize = ({ length }: Float64Array): boolean =>
        size > 0 && length === size * (isScattered ? field.centers.length / 2 : 1);
      const spans = String(axes.map(({ variable }) => variable).sort()) === String(variables);
      return (
        spans &&
        (field.kind !== "polar" || isPolar(axes)) &&
        values.length === unknowns &&
        values.every(hasSize) &&
        derivatives.every((each) => hasSize(each.values))
      );
    };
    return field.patches.length > 0 && field.patches.every(fits)
      ? field
      : damaged(path, "a grid of this problem with all its values");
  };
}

/** The result in a file of format version 1. */
export function readResult(problem: CheckedProblem, value: unknown): Result {
  const field = fieldOf(problem);
  const errorEstimate = nullable(number);
  const mode = object({
    value: object({ re: number, im: number }),
    errorEstimate,
    field,
    fieldErrorEstimate: optional(number),
  });
  return object<Result>({
    field,
    errorEstimate,
    companion: optional(field),
    points: table(count),
    steps: optional(count),
    method: text,
    scalars: optional(table(number)),
    modes: optional(list(mode)),
    warnings: list(object({ code: text, message: text })),
  })(value, "result");
}
