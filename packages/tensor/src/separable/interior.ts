import { applyAlong, axpy, type Matrix, normMax } from "@barycol/linalg";
import { sizeOf } from "../kronecker";
import { blockOf, indicesUpTo } from "./blocks";
import type { Elimination } from "./elimination";

/**
 * The inner points of a grid whose conditions are eliminated along every axis. Where the points of several axes'
 * conditions meet, those of the earliest axis hold.
 */
export interface Interior {
  readonly shape: readonly number[];
  /** The values at the inner points. It is `values` itself if there are no conditions, and otherwise `out` if that is given. */
  readonly restrict: (values: Float64Array, out?: Float64Array) => Float64Array;
  /** Adds `factor` times the coupling of the data of one axis's conditions, which `data` holds at their points. */
  readonly addCoupling: (
    axis: number,
    coupling: Matrix,
    data: Float64Array,
    factor: number,
    inner: Float64Array,
  ) => void;
  /** The grid function with these inner values whose conditions equal `data` at their points, or zero. It is `inner` or `out` likewise. */
  readonly extend: (inner: Float64Array, data?: Float64Array, out?: Float64Array) => Float64Array;
}

/** sum += factor · (a matrix with few columns) · values, along the axis that has `run` entries after it. */
function addSpread(
  { rows, columns, data }: Matrix,
  values: Float64Array,
  run: number,
  factor: number,
  sum: Float64Array,
): void {
  for (let source = 0, start = 0; start < sum.length; start += rows * run) {
    for (let b = 0; b < columns; b++, source += run) {
      const level = factor * values[source];
      if (run === 1) for (let i = 0; i < rows; i++) sum[start + i] += level * data[i * columns + b];
      else {
        for (let i = 0, p = start; i < rows; i++) {
          const weight = factor * data[i * columns + b];
          for (let k = 0; k < run; k++) sum[p++] += weight * values[source + k];
        }
      }
    }
  }
}

export function createInterior(eliminations: readonly Elimination[]): Interior {
  const shape = eliminations.map(({ count }) => count);
  const inners = eliminations.map(({ inner }) => inner);
  const isWhole = eliminations.every(({ taken }) => taken.length === 0);
  const core = blockOf(inners, shape);
  const sides = eliminations.map(({ taken, inner }, axis) => {
    const across = inners.map((indices, b) => (b < axis ? indices : indicesUpTo(shape[b])));
    const along = (selection: readonly Int32Array[], own: Int32Array) =>
      blockOf(
        selection.map((indices, b) => (b === axis ? own : indices)),
        shape,
      );
    return { face: along(inners, taken), owned: along(across, taken), source: along(across, inner) };
  });
  return {
    shape: core.shape,
    restrict: (values, out) => (isWhole ? values : core.read(values, out)),
    addCoupling(axis, coupling, data, factor, inner) {
      const { face } = sides[axis];
      const values = face.read(data);
      if (normMax(values) === 0) return;
      if (coupling.columns > 4) axpy(factor, applyAlong(coupling, values, face.shape, axis), inner);
      else addSpread(coupling, values, sizeOf(face.shape.slice(axis + 1)), factor, inner);
    },
    extend(inner, data, out) {
      if (isWhole) return inner;
      const values = out ?? new Float64Array(sizeOf(shape));
      core.write(inner, values);
      for (let axis = shape.length - 1; axis >= 0; axis--) {
        const { taken, extension, lift, isPlain } = eliminations[axis];
        const { owned, source } = sides[axis];
        if (taken.length === 0) continue;
        const side = data
          ? applyAlong(lift, owned.read(data), owned.shape, axis)
          : new Float64Array(sizeOf(owned.shape));
        if (!isPlain) axpy(1, applyAlong(extension, source.read(values), source.shape, axis), side);
        owned.write(side, values);
      }
      return values;
    },
  };
}
