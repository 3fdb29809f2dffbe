import { cardinalRow } from "@barycol/interpolation";
import { type Piece, type Spot, spotAt } from "./piece";
import type { GaussRules, Rule } from "./rule";

/** A stretch of one piece. The integrand may behave like a power of the distance at its start or at its end. */
export interface Span {
  readonly start: Spot;
  readonly end: Spot;
  readonly exponents: readonly [number, number];
  /** In place of those of the piece's basis. */
  readonly rules?: GaussRules;
}

/** The length between z and z + step, where z is the coordinate of `spot` and the step has either sign. */
function reach({ piece, z, left, right }: Spot, step: number): number {
  const { power, mirrored } = piece;
  if (power === 1) return (piece.to - piece.from) * Math.abs(step);
  const [base, near, change] = mirrored ? [1 - z, right, -step] : [z, left, step];
  if (change > base) return (piece.to - piece.from) * (base + change) ** power - near;
  return near * Math.abs(Math.expm1(power * Math.log1p(Math.max(-1, change / base))));
}

/**
 * A part of a span with its quadrature points. It knows its distance in z from both ends of the span, so panels can be
 * graded towards either end far below the spacing of floating-point numbers there.
 */
export class Panel {
  readonly piece: Piece;
  readonly rule: Rule;
  /** Whether the points are the nodes of the piece. */
  readonly nodal: boolean;
  readonly z: Float64Array;
  /** The distances of the points from the two ends of the span. */
  readonly fromStart: Float64Array;
  readonly toEnd: Float64Array;
  /** Weights for the whole integrand, singular factor included. */
  readonly weights: Float64Array;
  #halves?: readonly [Panel, Panel];
  #cardinals?: Float64Array;

  constructor(
    readonly span: Span,
    readonly before = 0,
    readonly width = span.end.z - span.start.z,
    readonly after = 0,
  ) {
    const { start, end, exponents } = span;
    const { piece } = start;
    const { basis, power, mirrored } = piece;
    const reversed = after === 0 && exponents[1] !== 0;
    const exponent = reversed ? exponents[1] : before === 0 ? exponents[0] : 0;
    const own = width === 1 && exponent === 0 ? basis.rule : undefined;
    this.piece = piece;
    this.nodal = own !== undefined;
    this.rule = own ?? (span.rules ?? basis.gauss)(exponent);
    const { nodes, quadrature } = this.rule;
    const count = nodes.length;
    const store = new Float64Array(4 * count);
    [this.z, this.fromStart, this.toEnd, this.weights] = [0, 1, 2, 3].map((k) =>
      store.subarray(k * count, (k + 1) * count),
    );
    for (let r = 0; r < count; r++) {
      const lead = before + width * (reversed ? 1 - nodes[r] : nodes[r]);
      const trail = after + width * (reversed ? nodes[r] : 1 - nodes[r]);
      this.z[r] = start.z + lead;
      this.fromStart[r] = reach(start, lead);
      this.toEnd[r] = reach(end, -trail);
      const slope = power === 1 ? 1 : power * (mirrored ? 1 - end.z + trail : this.z[r]) ** (power - 1);
      const weight = exponent === 0 ? quadrature[r] : quadrature[r] / nodes[r] ** exponent;
      this.weights[r] = (piece.to - piece.from) * slope * width * weight;
    }
  }

  /** The distances of the panel from the two ends of its span, and its own length. */
  extent(): { readonly lead: number; readonly length: number; readonly trail: number } {
    const { start, end } = this.span;
    const [lead, trail] = [reach(start, this.before), reach(end, -this.after)];
    const length =
      lead < trail ? reach(start, this.before + this.width) - lead : reach(end, -this.after - this.width) - trail;
    return { lead, length, trail };
  }

  #singularEnds(): [boolean, boolean] {
    const { exponents } = this.span;
    return [this.before === 0 && exponents[0] !== 0, this.after === 0 && exponents[1] !== 0];
  }

  get singular(): boolean {
    return this.#singularEnds().includes(true);
  }

  /** Two parts, of which one at a singularity is the shorter. */
  halves(): readonly [Panel, Panel] {
    const { span, before, after } = this;
    const [atStart, atEnd] = this.#singularEnds();
    const first = this.width * (atStart ? 0.2 : atEnd ? 0.8 : 0.5);
    const second = this.width - first;
    this.#halves ??= [new Panel(span, before, first, after + second), new Panel(span, before + first, second, after)];
    return this.#halves;
  }

  /** The cardinal functions of the piece, one row for each point. */
  #rows(): Float64Array {
    if (this.#cardinals) return this.#cardinals;
    const { nodeSet } = this.piece.basis;
    const count = nodeSet.nodes.length;
    const rows = new Float64Array(this.z.length * count);
    for (const [r, z] of this.z.entries()) cardinalRow(nodeSet, z, 0, rows.subarray(r * count, (r + 1) * count));
    this.#cardinals = rows;
    return rows;
  }

  /** Writes the interpolant of the piece's nodal values at the points. */
  interpolate(values: Float64Array, out: Float64Array, offset: number): void {
    if (this.nodal) {
      out.set(values, offset);
      return;
    }
    const rows = this.#rows();
    const count = values.length;
    for (let r = 0, k = 0; r < this.z.length; r++) {
      let sum = 0;
      for (let j = 0; j < count; j++) sum += rows[k++] * values[j];
      out[offset + r] = sum;
    }
  }

  /** Adds the weights of the piece's nodes in the sum of `factors` times the interpolant at the points. */
  addWeights(factors: Float64Array, first: number, row: Float64Array, offset: number): void {
    const count = this.piece.basis.nodeSet.nodes.length;
    if (this.nodal) {
      for (let j = 0; j < count; j++) row[offset + j] += factors[first + j];
      return;
    }
    const rows = this.#rows();
    for (let r = 0, k = 0; r < this.z.length; r++) {
      const factor = factors[first + r];
      for (let j = 0; j < count; j++) row[offset + j] += factor * rows[k++];
    }
  }
}

const wholePanels = new WeakMap<Piece, Panel>();

/** The panel of a whole piece. All integrals over the piece share it, and its halves. */
export function wholePanel(piece: Piece): Panel {
  const panel =
    wholePanels.get(piece) ?? new Panel({ start: spotAt(piece, 0), end: spotAt(piece, 1), exponents: [0, 0] });
  wholePanels.set(piece, panel);
  return panel;
}
