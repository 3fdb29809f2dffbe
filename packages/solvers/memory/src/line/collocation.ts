import type { InverseJacobian } from "@barycol/integrators";
import { axpy, createMatrix, factorLU, factorQR, type Matrix, multiply, normMax } from "@barycol/linalg";
import type { Stage } from "../mesh/channel";
import { type Piece, spotAt } from "../mesh/piece";
import type { Layout, Reading } from "./binding";
import { BoundTerm } from "./bound-term";
import type { Integration } from "./first-panels";
import { applyMap, type Frame } from "./frame";
import type { Model } from "./model";

/** The equations at the nodes of a frame, followed by the conditions. */
export class Collocation {
  readonly #terms: BoundTerm[];
  readonly #rowCount: number;
  /** The rows that are kept, if some give way. */
  readonly #kept?: number[];
  readonly #columns = new Map<Piece, number>();
  readonly #solved: Map<Piece, Stage>;
  #evaluated?: Float64Array;

  constructor(
    readonly model: Model,
    readonly frame: Frame,
    integration: Integration,
  ) {
    const { past, active, spots, conditioned, dropped } = frame;
    for (const [p, piece] of active.entries()) this.#columns.set(piece, p * piece.basis.nodeSet.nodes.length);
    this.#solved = new Map(past.map((stage) => [stage.piece, stage]));
    const layout: Layout = {
      pieces: [...this.#solved.keys(), ...active],
      column: (piece) => this.#columns.get(piece) ?? -1,
    };
    const end = [spotAt(active[active.length - 1], 1)];
    const first = model.equations.length * spots.length;
    const conditions = conditioned ? model.conditions : [];
    this.#terms = [
      ...model.equations.map(
        (term, e) => new BoundTerm(term, { spots, nodal: true, firstRow: e * spots.length }, layout, integration),
      ),
      ...conditions.map(
        (term, c) => new BoundTerm(term, { spots: end, nodal: false, firstRow: first + c }, layout, integration),
      ),
    ];
    this.#rowCount = first + conditions.length;
    const isKept = (row: number) => !dropped?.[Math.floor(row / spots.length)]?.includes(row % spots.length);
    if (dropped) this.#kept = Array.from({ length: this.#rowCount }, (_, row) => row).filter(isKept);
  }

  reading(state: Float64Array): Reading {
    const sources = this.frame.maps.map((map) =>
      map.known ? axpy(1, map.known, applyMap(map, state)) : applyMap(map, state),
    );
    const onPiece = (source: number, piece: Piece): Float64Array => {
      const column = this.#columns.get(piece) ?? 0;
      return (
        this.#solved.get(piece)?.values[source] ??
        sources[source].subarray(column, column + piece.basis.nodeSet.nodes.length)
      );
    };
    return { sources, onPiece };
  }

  stages(state: Float64Array): Stage[] {
    const { onPiece } = this.reading(state);
    return this.frame.active.map((piece) => ({
      piece,
      values: this.model.channels.list.map((_, channel) => onPiece(channel, piece)),
    }));
  }

  /** Refines the rules of the integrals for this state, and tells whether any changed. */
  adapt(state: Float64Array): boolean {
    const integrals = this.#terms.flatMap((term) => term.integrals);
    if (integrals.length === 0) return false;
    const reading = this.reading(state);
    this.#evaluated = undefined;
    return integrals.filter((integral) => integral.adapt(reading)).length > 0;
  }

  /** The relative error that the rules of the integrals could not get below. */
  shortfall(): number {
    return Math.max(0, ...this.#terms.flatMap((term) => term.integrals.map(({ shortfall }) => shortfall)));
  }

  residual(state: Float64Array): Float64Array {
    const reading = this.reading(state);
    const out = new Float64Array(this.#rowCount);
    for (const term of this.#terms) term.evaluate(reading, out);
    this.#evaluated = state;
    return this.#keep(out);
  }

  /** For each row, the magnitude of the terms that cancel in it at the state last evaluated. */
  sizes(): Float64Array {
    const out = new Float64Array(this.#rowCount);
    for (const term of this.#terms) term.measure(out);
    return this.#keep(out);
  }

  /** For each equation, its slopes at the nodes with respect to the inputs that depend on the unknowns. */
  localSlopes(state: Float64Array): Float64Array[][] {
    if (state !== this.#evaluated) this.residual(state);
    return this.#terms.slice(0, this.model.equations.length).map((term) => term.slopes());
  }

  #keep(values: Float64Array): Float64Array {
    return this.#kept ? Float64Array.from(this.#kept, (row) => values[row]) : values;
  }

  jacobian(state: Float64Array): Matrix {
    if (state !== this.#evaluated) this.residual(state);
    const { maps, size } = this.frame;
    const rows = this.#rowCount;
    const bySource = new Map<number, Matrix>();
    const slopes = (source: number): Matrix => {
      const matrix = bySource.get(source) ?? createMatrix(rows, maps[source].matrix?.rows ?? maps[source].width);
      bySource.set(source, matrix);
      return matrix;
    };
    for (const term of this.#terms) term.linearize(slopes);
    const kept = this.#kept ?? Array.from({ length: rows }, (_, row) => row);
    const jacobian = createMatrix(kept.length, size);
    for (const [source, slope] of bySource) {
      const { first, width, matrix } = maps[source];
      if (width === 0) continue;
      const { data } = matrix ? multiply(slope, matrix) : slope;
      kept.forEach((row, i) => {
        for (let j = 0; j < width; j++) jacobian.data[i * size + first + j] += data[row * width + j];
      });
    }
    return jacobian;
  }

  factor(state: Float64Array): ReturnType<typeof factorRows> {
    return factorRows(this.jacobian(state));
  }
}

/**
 * Rows are scaled alike if there are as many as unknowns, and are otherwise left to least squares as they stand.
 * The matrix is overwritten.
 */
export function factorRows(jacobian: Matrix): (InverseJacobian & { readonly rowSums: Float64Array }) | undefined {
  const { rows, columns, data } = jacobian;
  const rowSums = new Float64Array(rows);
  for (let i = 0; i < rows; i++) for (let j = 0; j < columns; j++) rowSums[i] += Math.abs(data[i * columns + j]);
  if (!Number.isFinite(normMax(rowSums)) || (rows === columns && rowSums.includes(0))) return undefined;
  const scales = rowSums.map((sum) => (rows === columns ? 2 ** -Math.round(Math.log2(sum)) : 1));
  for (let i = 0; i < rows; i++) for (let j = 0; j < columns; j++) data[i * columns + j] *= scales[i];
  const factors = rows === columns ? factorLU(jacobian) : factorQR(jacobian);
  if ("singular" in factors && factors.singular) return undefined;
  return Object.assign((rightSide: Float64Array) => factors.solve(rightSide.map((value, i) => value * scales[i])), {
    rowSums,
  });
}
