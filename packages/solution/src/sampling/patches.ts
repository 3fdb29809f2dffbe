import type { Patch, Piece } from "../field";
import { patchAt, patchOnGrid } from "./patch";
import { bisect } from "./piece-row";
import {
  gridOf,
  type PointSet,
  pointReader,
  type Rule,
  type Sampler,
  type Slice,
  sizeOf,
  type WeightedPoints,
} from "./sampler";

/** The most points in one batch of a cover, unless a single value of the last variable brings more. */
const BATCH_POINTS = 1 << 20;

function piecesOf(patch: Patch, variable: number): readonly Piece[] {
  return patch.axes.find((axis) => axis.variable === variable)?.pieces ?? [];
}

/** One line for each variable, if the points are the tensor grid of such lines. */
function linesOf({ shape, variables }: PointSet): Float64Array[] | undefined {
  const lines: Float64Array[] = [];
  let lastAxis = -1;
  for (const coordinate of variables) {
    if (typeof coordinate === "number") lines.push(Float64Array.of(coordinate));
    else if (coordinate instanceof Float64Array) lines.push(coordinate);
    else if (coordinate.axis > lastAxis) {
      lastAxis = coordinate.axis;
      lines.push(coordinate.values);
    } else return undefined;
  }
  return sizeOf(lines.map(({ length }) => length)) === sizeOf(shape) ? lines : undefined;
}

function joined(rules: readonly Rule[]): Rule {
  return {
    nodes: Float64Array.from(rules.flatMap(({ nodes }) => [...nodes])),
    weights: Float64Array.from(rules.flatMap(({ weights }) => [...weights])),
  };
}

/** The sampler of patches that follow one another in the last variable, in the coordinates of their own axes. */
export function patchSampler(patches: readonly Patch[]): Sampler {
  const last = patches[0].axes.length - 1;
  const ends = patches.map((patch) => piecesOf(patch, last).at(-1)?.to ?? 0);
  const patchOf = (x: number): Patch => patches[bisect(ends.length, (k) => ends[k], x)];
  const patchesOf = (slice: Slice): readonly Patch[] => (slice[last] === undefined ? patches : [patchOf(slice[last])]);

  function onGrid(unknown: number, orders: readonly number[], lines: readonly Float64Array[]): Float64Array {
    const line = lines[last];
    const across = sizeOf(lines.slice(0, last).map(({ length }) => length));
    let out: Float64Array | undefined;
    for (let first = 0, end = 1; first < line.length; first = end++) {
      const patch = patchOf(line[first]);
      if (patches.length === 1) end = line.length;
      while (end < line.length && patchOf(line[end]) === patch) end++;
      const values = patchOnGrid(patch, unknown, orders, lines.with(last, line.subarray(first, end)));
      const count = end - first;
      if (count === line.length) return values;
      out ??= new Float64Array(across * line.length);
      for (let i = 0; i < across; i++) out.set(values.subarray(i * count, (i + 1) * count), i * line.length + first);
    }
    return out ?? new Float64Array(0);
  }

  function sample(unknown: number, orders: readonly number[], points: PointSet): Float64Array {
    const size = sizeOf(points.shape);
    const lines = size > 1 ? linesOf(points) : undefined;
    if (lines) return onGrid(unknown, orders, lines);
    const pointAt = pointReader(points);
    return new Float64Array(size).map((_, position) => {
      const point = pointAt(position);
      return patchAt(patchOf(point[last]), unknown, orders, point);
    });
  }

  function* cover(slice: Slice, rule: (piece: Piece) => Rule): Iterable<WeightedPoints> {
    for (const patch of patchesOf(slice)) {
      const rules = patch.axes.map((_, variable) => {
        const value = slice[variable];
        if (value === undefined) return joined(piecesOf(patch, variable).map(rule));
        return { nodes: Float64Array.of(value), weights: Float64Array.of(1) };
      });
      const { nodes, weights } = rules[last];
      const count = Math.ceil(BATCH_POINTS / sizeOf(rules.slice(0, last).map((other) => other.nodes.length)));
      for (let first = 0; first < nodes.length; first += count) {
        const part = { nodes: nodes.subarray(first, first + count), weights: weights.subarray(first, first + count) };
        const batch = rules.with(last, part);
        yield { ...gridOf(batch.map((each) => each.nodes)), weights: batch.map((each) => each.weights) };
      }
    }
  }

  function pieces(variable: number, slice: Slice): readonly Piece[] {
    if (variable === last) return patches.flatMap((patch) => piecesOf(patch, last));
    const count = (patch: Patch): number => piecesOf(patch, variable).reduce((sum, { nodes }) => sum + nodes.length, 0);
    const finest = patchesOf(slice).reduce((best, patch) => (count(patch) > count(best) ? patch : best));
    return piecesOf(finest, variable);
  }

  return { sample, cover, pieces, contains: () => true };
}
