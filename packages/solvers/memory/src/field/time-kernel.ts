import {
  constant,
  type Formula,
  type Integral,
  integral,
  leavesOf,
  multiply as product,
  substitute,
  type Unknown,
  unknown,
  variable,
} from "@barycol/expression";
import { createMatrix, type Matrix, multiply } from "@barycol/linalg";
import { compileTerm, type IntegralTerm, type Term } from "../formulas/term";
import { lagsUpTo, type Multiplier, ofKernel } from "../growth/frozen-symbol";
import { kernelSlopes } from "../growth/line-growth";
import type { Reading } from "../line/binding";
import { BoundTerm } from "../line/bound-term";
import { firstPanels } from "../line/first-panels";
import type { Stage } from "../mesh/channel";
import { nodeSpots, type Piece } from "../mesh/piece";

/** An integral over time in a PDE, as an operator on functions of time alone. */
export interface TimeKernel {
  /** In variable 0, applied to unknown 0. */
  readonly formula: Formula;
  readonly term: Term;
  readonly integral: IntegralTerm;
}

/** The unknown or derivative under a plain integral over time. */
export const operandOf = ({ integrand }: Integral): Unknown =>
  leavesOf(integrand).find(({ kind }) => kind === "unknown") as Unknown;

/** The formula of a plain integral's operator. It is the same for all operands. */
export function operatorOf(node: Integral, time: number): Formula {
  const onLine = (f: Formula): Formula =>
    substitute(f, (part) => {
      if (part.kind === "unknown") return constant(1);
      if (part.kind !== "variable" || (part.index !== time && part.index !== node.variable)) return undefined;
      return variable(part.index === time ? 0 : 1);
    });
  return integral(
    product(onLine(node.integrand), unknown(0, [0], [variable(1)])),
    1,
    onLine(node.from),
    onLine(node.to),
  );
}

export function timeKernel(formula: Formula, edges: readonly number[]): TimeKernel {
  const term = compileTerm(formula, {
    channels: { list: [{ unknown: 0, order: 0 }], highest: [0] },
    scalars: [],
    edges,
  });
  const [own] = term.inputs.flatMap((input) => (input.kind === "integral" ? [input.integral] : []));
  return { formula, term, integral: own };
}

/** The transform of the kernel as it is at an instant, from its values up to `reach` before. */
export function transformAt({ integral: own }: TimeKernel, instant: number, reach: number): Multiplier {
  const lags = lagsUpTo(reach);
  return ofKernel(lags, kernelSlopes(own, instant, lags, () => 1)[0]);
}

/** The weights of the nodes of each solved piece and then of the next, with a row for each node of that one. */
export function kernelWeights(
  { term }: TimeKernel,
  piece: Piece,
  past: readonly Stage[],
  tolerance: number,
): { readonly weights: Matrix[]; readonly shortfall: number } {
  const pieces = [...past.map((stage) => stage.piece), piece];
  const spots = nodeSpots(piece);
  const count = spots.length;
  const columns = new Map(pieces.map((each, p) => [each, p * count]));
  const layout = { pieces, column: (each: Piece) => columns.get(each) ?? -1 };
  const bound = new BoundTerm(term, { spots, nodal: false, firstRow: 0 }, layout, { panels: firstPanels, tolerance });
  // A Gauss rule that resolves the kernel has as many degrees again to spare for the operand.
  const ones = new Float64Array(count).fill(1);
  const reading: Reading = { sources: [ones], onPiece: () => ones };
  bound.integrals[0].adapt(reading);
  bound.evaluate(reading, new Float64Array(count));
  const all = createMatrix(count, pieces.length * count);
  bound.linearize(() => all);
  const weights = pieces.map((_, p) => {
    const own = createMatrix(count, count);
    for (let i = 0; i < count; i++)
      own.data.set(all.data.subarray(i * all.columns + p * count, i * all.columns + (p + 1) * count), i * count);
    return own;
  });
  return { weights, shortfall: bound.integrals[0].shortfall };
}

/** The integral of a channel whose values on the next piece are `known` plus a matrix times the state. */
export function integrated(
  weights: readonly Matrix[],
  history: readonly Float64Array[],
  { known, matrix }: { readonly known: Float64Array; readonly matrix?: Matrix },
): { readonly known: Float64Array; readonly matrix: Matrix } {
  const own = weights[history.length];
  const out = createMatrix(own.rows, known.length / own.rows);
  for (const [p, values] of [...history, known].entries())
    multiply(weights[p], createMatrix(out.rows, out.columns, values), { beta: 1, out });
  return { known: out.data, matrix: matrix ? multiply(own, matrix) : own };
}
