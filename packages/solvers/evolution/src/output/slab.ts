import type { Space } from "@barycol/discretization";
import type { TimePolynomial } from "@barycol/integrators";
import { cardinalRow } from "@barycol/interpolation";
import { axpy } from "@barycol/linalg";
import type { BarycentricPiece, InstantsPiece, LocalPiece } from "@barycol/solution";

/** The solution on one space over a stretch of time: a state for each node of the piece. */
export interface Slab {
  readonly space: Space;
  readonly piece: BarycentricPiece | LocalPiece | InstantsPiece;
  readonly states: readonly Float64Array[];
  /** The time derivative of each state, where the piece cannot give it. */
  readonly rates?: readonly Float64Array[];
  /** The longest step that the march took since the slab before. */
  readonly longestStep?: number;
}

export function polynomialSlab(space: Space, { nodes, weights, states }: TimePolynomial): Slab {
  return { space, piece: { kind: "barycentric", from: nodes[0], to: nodes[nodes.length - 1], nodes, weights }, states };
}

export function instantSlab(space: Space, time: number, state: Float64Array, rate?: Float64Array): Slab {
  return {
    space,
    piece: { kind: "instants", from: time, to: time, nodes: Float64Array.of(time) },
    states: [state],
    rates: rate && [rate],
  };
}

/** The states after fixed steps, with polynomials through the nearest `stencil` of them in between. */
export function steppedSlab(
  space: Space,
  times: ArrayLike<number>,
  states: readonly Float64Array[],
  stencil = 6,
): Slab {
  const nodes = Float64Array.from(times);
  return { space, piece: { kind: "local", from: nodes[0], to: nodes[nodes.length - 1], nodes, stencil }, states };
}

/** A time derivative of the polynomial at an instant. */
export function polynomialAt(polynomial: TimePolynomial, time: number, order = 0): Float64Array {
  const sum = new Float64Array(polynomial.states[0].length);
  for (const [j, weight] of cardinalRow(polynomial, time, order).entries())
    if (weight !== 0) axpy(weight, polynomial.states[j], sum);
  return sum;
}
