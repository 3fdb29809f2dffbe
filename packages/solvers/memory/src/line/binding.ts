import { BarycolError } from "@barycol/errors";
import { cardinalRow } from "@barycol/interpolation";
import { dot } from "@barycol/linalg";
import type { Values } from "../formulas/term";
import { locate, offsetOf, type Piece, type Spot } from "../mesh/piece";

/** The pieces of a solve: those already solved, and then those whose values are sought. */
export interface Layout {
  readonly pieces: readonly Piece[];
  /** The position of a piece's first node among the nodes being solved, or -1 if the piece is solved. */
  readonly column: (piece: Piece) => number;
}

/** The values of all sources for one state. */
export interface Reading {
  /** At the nodes being solved, or the one value of a number. */
  readonly sources: readonly Float64Array[];
  readonly onPiece: (source: number, piece: Piece) => Float64Array;
}

/** The derivatives of the residual with respect to a source: a row for each row of the system, and its width. */
export type Slopes = (source: number) => { readonly data: Float64Array; readonly columns: number };

/** One input of a formula at a set of sites. */
export interface Binding {
  readonly read: (reading: Reading) => Values;
  /** Adds `factors[site]` times the derivative of the value last read there to the row `rows[site]`. */
  readonly spread?: (factors: Float64Array, rows: Int32Array, slopes: Slopes) => void;
}

/** An offset from an anchor. At an end of the piece it is moved inside, so that data which jump are read on its side. */
export function inward(piece: Piece, anchor: number, offset: number): number {
  if (offset === piece.to - anchor) return offset - Math.max(Math.abs(offset) * Number.EPSILON, 1e-300);
  return offset === piece.from - anchor ? offset + Math.max(Math.abs(offset) * Number.EPSILON, 1e-300) : offset;
}

export const offsetsAt = (spots: readonly Spot[], anchor: number): Float64Array =>
  Float64Array.from(spots, (spot) => inward(spot.piece, anchor, offsetOf(spot, anchor)));

/** The spot of a point at which a formula asks for an unknown. */
export function spotOf({ pieces }: Layout, x: number): Spot {
  const [from, to] = [pieces[0].from, pieces[pieces.length - 1].to];
  const slack = 8 * Number.EPSILON * Math.max(Math.abs(from), Math.abs(to));
  if (!(x >= from - slack && x <= to + slack)) {
    const cure = "Keep the limits of integrals and the points where unknowns are taken inside the domain.";
    throw new BarycolError(
      "OUT_OF_DOMAIN",
      `An equation needs an unknown at ${Number(x.toPrecision(6))}, where it is not defined. ${cure}`,
    );
  }
  return locate(pieces, x);
}

/** A channel at any spots, by interpolation. */
export function bindSpots(source: number, spots: readonly Spot[], layout: Layout): Binding {
  const weights = spots.map(({ piece, z }) => cardinalRow(piece.basis.nodeSet, z));
  return {
    read: ({ onPiece }) => Float64Array.from(spots, ({ piece }, i) => dot(weights[i], onPiece(source, piece))),
    spread(factors, rows, slopes) {
      const { data, columns } = slopes(source);
      spots.forEach(({ piece }, i) => {
        const column = layout.column(piece);
        if (column >= 0)
          for (const [j, weight] of weights[i].entries()) data[rows[i] * columns + column + j] += factors[i] * weight;
      });
    },
  };
}

/** A channel at the nodes being solved, or a number. */
export function bindSource(source: number, single: boolean): Binding {
  return {
    read: ({ sources }) => (single ? sources[source][0] : sources[source]),
    spread(factors, rows, slopes) {
      const { data, columns } = slopes(source);
      for (let i = 0; i < rows.length; i++) data[rows[i] * columns + (single ? 0 : i)] += factors[i];
    },
  };
}
