import { createMatrix, type Matrix, multiplyVector } from "@barycol/linalg";
import { depthOf, type Stage, startCount, taylorWeights } from "../mesh/channel";
import { fractionalWeights, localWeights } from "../mesh/fractional-weights";
import { inherited } from "../mesh/inherited";
import { nodeSpots, type Piece, type Spot } from "../mesh/piece";
import type { Model } from "./model";

/** A source as `known` plus a matrix times `width` entries of the state from `first` on. No matrix is the identity. */
export interface SourceMap {
  readonly first: number;
  readonly width: number;
  readonly matrix?: Matrix;
  readonly known?: Float64Array;
  /** The rounding error in `known`. */
  readonly noise?: number;
}

/** How a state gives the values of all sources on the pieces being solved. */
export interface Frame {
  readonly past: readonly Stage[];
  readonly active: readonly Piece[];
  readonly spots: readonly Spot[];
  readonly maps: readonly SourceMap[];
  readonly size: number;
  /** Whether the conditions are part of the system. */
  readonly conditioned: boolean;
  /** For each equation, the nodes at which it gives way to conditions. */
  readonly dropped?: readonly (readonly number[])[];
}

/** The change of a source for a change of the state. */
export function applyMap({ first, width, matrix }: SourceMap, vector: Float64Array): Float64Array {
  const part = vector.subarray(first, first + width);
  return !matrix ? part : width === 0 ? new Float64Array(matrix.rows) : multiplyVector(matrix, part);
}

/** Copies a block into a matrix. */
function setBlock(matrix: Matrix, row: number, column: number, { rows, columns, data }: Matrix): void {
  for (let i = 0; i < rows; i++)
    matrix.data.set(data.subarray(i * columns, (i + 1) * columns), (row + i) * matrix.columns + column);
}

/** Pieces from the start of the domain. The state has each unknown's highest derivative and Taylor coefficients, then the scalars. */
export function startingFrame({ channels, scalars, edges }: Model, active: readonly Piece[]): Frame {
  const spots = active.flatMap(nodeSpots);
  const count = spots.length;
  const firsts = [0];
  for (const k of channels.highest.keys()) firsts.push(firsts[k] + count + startCount(channels, k));
  const maps = channels.list.map(({ unknown }, channel): SourceMap => {
    const depth = depthOf(channels, channel);
    if (depth === 0) return { first: firsts[unknown], width: count };
    const matrix = createMatrix(count, firsts[unknown + 1] - firsts[unknown]);
    let column = 0;
    for (const piece of active) {
      const own = localWeights(piece, depth);
      setBlock(matrix, column, column, own);
      setBlock(matrix, column + own.rows, column, fractionalWeights(piece, spots.slice(column + own.rows), depth));
      column += own.rows;
    }
    setBlock(matrix, 0, count, taylorWeights(channels, channel, spots, edges[0]));
    return { first: firsts[unknown], width: matrix.columns, matrix };
  });
  for (const k of channels.highest.keys())
    for (let first = firsts[k] + count; first < firsts[k + 1]; first++) maps.push({ first, width: 1 });
  const end = firsts[firsts.length - 1];
  for (const j of scalars.keys()) maps.push({ first: end + j, width: 1 });
  return { past: [], active, spots, maps, size: end + scalars.length, conditioned: true };
}

/** The piece after those that are solved. The state has each unknown's highest derivative. */
export function followingFrame(
  { channels }: Model,
  piece: Piece,
  past: readonly Stage[],
  taylor: readonly Float64Array[],
): Frame {
  const spots = nodeSpots(piece);
  const width = spots.length;
  const maps = channels.list.map(({ unknown }, channel): SourceMap => {
    const depth = depthOf(channels, channel);
    if (depth === 0) return { first: unknown * width, width };
    const { known, noise } = inherited(
      channels,
      channel,
      spots,
      createMatrix(taylor[unknown].length, 1, taylor[unknown]),
      past,
    );
    return { first: unknown * width, width, matrix: localWeights(piece, depth), known, noise };
  });
  for (const value of taylor.flatMap((values) => [...values]))
    maps.push({ first: 0, width: 0, matrix: createMatrix(1, 0), known: Float64Array.of(value) });
  return { past, active: [piece], spots, maps, size: taylor.length * width, conditioned: false };
}
