import { BarycolError } from "@barycol/errors";
import { axpy } from "@barycol/linalg";
import type { CheckedProblem } from "@barycol/problem";
import type { Patch, Piece } from "../../field";
import { axisRow, bisect, offsetsOf } from "../piece-row";
import {
  type PointSet,
  pointReader,
  type Rule,
  type Sampler,
  type Slice,
  sizeOf,
  type WeightedPoints,
} from "../sampler";
import { chebyshevPiece, chords } from "./chords";
import type { Plane, PlanePoints } from "./plane";

const TIME = 2;
const REMEMBERED = 16;

const instantsOf = ({ axes }: Patch): readonly Piece[] => (axes[0]?.variable === TIME ? axes[0].pieces : []);
const fixed = (value: number): Rule => ({ nodes: Float64Array.of(value), weights: Float64Array.of(1) });

/** The values of one unknown, or of a time derivative, at an instant. Time is the first axis of a patch. */
function valuesAt(patch: Patch, unknown: number, order: number, time: number): Float64Array {
  const pieces = instantsOf(patch);
  if (pieces.length === 0) return patch.values[unknown];
  const rate = order > 0 ? patch.derivatives?.find((stored) => stored.unknown === unknown) : undefined;
  const all = rate?.values ?? patch.values[unknown];
  const { start, factors } = axisRow(pieces, time, order - (rate?.orders[TIME] ?? 0));
  const size = all.length / offsetsOf(pieces)[pieces.length];
  const sum = new Float64Array(size);
  for (const [j, factor] of factors.entries())
    axpy(factor, all.subarray((start + j) * size, (start + j + 1) * size), sum);
  return sum;
}

/** The sampler of a field on a plane region, whose patches follow one another in time if there is any. */
export function planeSampler({ variables }: CheckedProblem, patches: readonly Patch[], plane: Plane): Sampler {
  const patchAt = (time = 0): Patch =>
    patches[bisect(patches.length, (k) => instantsOf(patches[k]).at(-1)?.to ?? 0, time)];
  const known = new Map<string, ReturnType<Plane["interpolant"]>>();
  /** The batches of `cover` are tensors in their cells, which is much quicker to sample. */
  const tensors = new WeakMap<object, PlanePoints>();

  function atInstant(unknown: number, orders: readonly number[], time: number): ReturnType<Plane["interpolant"]> {
    const key = `${unknown} ${orders} ${time}`;
    const patch = patchAt(time);
    const made =
      known.get(key) ?? plane.interpolant(patch, valuesAt(patch, unknown, orders[TIME], time), orders[0], orders[1]);
    if (known.size >= REMEMBERED) known.clear();
    known.set(key, made);
    return made;
  }

  function sample(unknown: number, orders: readonly number[], points: PointSet): Float64Array {
    const out = new Float64Array(sizeOf(points.shape));
    const pointAt = pointReader(points);
    const [x, y] = points.variables;
    const tensor =
      x instanceof Float64Array && y instanceof Float64Array && tensors.has(y) ? tensors.get(x) : undefined;
    if (tensor) {
      for (let first = 0; first < out.length; first += tensor.x.length)
        out.set(atInstant(unknown, orders, pointAt(first)[TIME] ?? 0)(tensor), first);
      return out;
    }
    const groups = new Map<number, { positions: number[]; x: number[]; y: number[] }>();
    for (let position = 0; position < out.length; position++) {
      const [x, y, time = 0] = pointAt(position);
      const group = groups.get(time) ?? { positions: [], x: [], y: [] };
      groups.set(time, group);
      group.positions.push(position);
      group.x.push(x);
      group.y.push(y);
    }
    for (const [time, { positions, x, y }] of groups) {
      const values = atInstant(unknown, orders, time)({ x: Float64Array.from(x), y: Float64Array.from(y) });
      for (const [j, position] of positions.entries()) out[position] = values[j];
    }
    return out;
  }

  function chordPieces(variable: number, other: number, patch: Patch): Piece[] {
    const { from, to } = variables[variable];
    const isInside = (x: number): boolean => (variable === 0 ? plane.contains(x, other) : plane.contains(other, x));
    return chords(isInside, from, to).map(([start, end]) => chebyshevPiece(plane.across(patch), start, end));
  }

  /** Batches for one patch, whose first axis is left for time. */
  function* inSpace(
    [x, y]: Slice,
    patch: Patch,
    rule: (piece: Piece) => Rule,
    count: number,
  ): Iterable<WeightedPoints> {
    if (x === undefined && y === undefined) {
      for (const cell of plane.cells(patch)) {
        const rules = cell.pieces.map(rule);
        const placed = cell.place(rules.map(({ nodes }) => nodes));
        const [xs, ys, density] = [placed.x, placed.y, placed.density].map((values) => {
          const repeated = new Float64Array(count * values.length);
          for (let k = 0; k < count; k++) repeated.set(values, k * values.length);
          return repeated;
        });
        tensors.set(xs, placed).set(ys, placed);
        const weights = rules.map((each) => each.weights);
        yield { shape: weights.map(({ length }) => length), variables: [xs, ys], weights, density };
      }
      return;
    }
    const pieces = x === undefined ? chordPieces(0, y ?? 0, patch) : y === undefined ? chordPieces(1, x, patch) : [];
    const rules = x !== undefined && y !== undefined && plane.contains(x, y) ? [fixed(0)] : pieces.map(rule);
    if (rules.length === 0)
      throw new BarycolError("OUT_OF_DOMAIN", "The values that are fixed lie outside the region. Choose others.");
    for (const { nodes, weights } of rules) {
      const line = { axis: 1, values: nodes };
      yield { shape: [nodes.length], variables: [x ?? line, y ?? line], weights: [weights] };
    }
  }

  function* cover(slice: Slice, rule: (piece: Piece) => Rule): Iterable<WeightedPoints> {
    const isFree = variables.length > TIME && slice[TIME] === undefined;
    for (const patch of isFree ? patches : [patchAt(slice[TIME])]) {
      for (const { nodes, weights } of isFree ? instantsOf(patch).map(rule) : [fixed(slice[TIME] ?? 0)]) {
        for (const batch of inSpace(slice, patch, rule, nodes.length)) {
          yield {
            ...batch,
            shape: [nodes.length, ...batch.shape],
            variables: [...batch.variables, { axis: 0, values: nodes }].slice(0, variables.length),
            weights: [weights, ...batch.weights],
          };
        }
      }
    }
  }

  return {
    sample,
    cover,
    pieces(variable, slice) {
      if (variable === TIME) return patches.flatMap(instantsOf);
      const { from, to } = variables[variable];
      return [chebyshevPiece(plane.across(patchAt(slice[TIME])), from, to)];
    },
    contains: ([x, y]) => plane.contains(x, y),
    step: ([x, y, ...rest], direction, distance) => [...plane.step(x, y, direction, distance), ...rest],
  };
}
