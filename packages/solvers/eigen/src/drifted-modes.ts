import { evaluate, type Formula } from "@barycol/expression";
import { cardinalRow } from "@barycol/interpolation";
import { applyAlong, createMatrix, normMax } from "@barycol/linalg";
import { chebyshev2Nodes } from "@barycol/nodes";
import type { BarycentricPiece, FieldAxis, Mode, Patch } from "@barycol/solution";
import type { Drift } from "./drift";
import { weightedDisc } from "./drifted-disc";
import { normalize } from "./modes";

/** These further points resolve an exponential that varies by this many factors of e. */
const [EXTRA_POINTS, RISE] = [20, 6];
/** This many factors of e below its largest value, the exponential is rounding. */
const FADED = 60;

function coordinateIn({ from, to, power, mirrored }: BarycentricPiece, x: number): number {
  if (power === undefined) return x;
  const share = Math.max(0, mirrored ? to - x : x - from) / (to - from);
  return mirrored ? 1 - share ** (1 / power) : share ** (1 / power);
}

/** Pieces that resolve exp(φ) times a function on an axis, and the matrix that takes the function to that product. */
function weightedAxis({ variable, pieces }: FieldAxis, exponent: Formula) {
  const own = pieces.filter((piece) => piece.kind === "barycentric");
  const height = (x: number): number => evaluate(exponent, new Array<number>(variable + 1).fill(x));
  const heightsOn = (from: number, to: number) => chebyshev2Nodes(33, [from, to]).nodes.map(height);
  const top = Math.max(...own.map(({ from, to }) => Math.max(...heightsOn(from, to))));
  const edgesOf = (from: number, to: number): number[] => {
    const heights = heightsOn(from, to);
    const [low, high, middle] = [Math.min(...heights), Math.max(...heights), (from + to) / 2];
    return high - low < RISE || high < top - FADED ? [to] : [...edgesOf(from, middle), ...edgesOf(middle, to)];
  };
  const columns = own.reduce((sum, { nodes }) => sum + nodes.length, 0);
  const rows: Float64Array[] = [];
  let first = 0;
  const finer = own.flatMap((piece) => {
    const parts = edgesOf(piece.from, piece.to).map((to, k, edges): BarycentricPiece => {
      const from = edges[k - 1] ?? piece.from;
      const { nodes, weights } = chebyshev2Nodes(piece.nodes.length + EXTRA_POINTS, [from, to]);
      for (const x of nodes) {
        const [row, weight] = [new Float64Array(columns), Math.exp(height(x) - top)];
        row.set(
          cardinalRow(piece, coordinateIn(piece, x)).map((value) => value * weight),
          first,
        );
        rows.push(row);
      }
      return { kind: "barycentric", from, to, nodes, weights };
    });
    first += piece.nodes.length;
    return parts;
  });
  const matrix = createMatrix(rows.length, columns);
  for (const [i, row] of rows.entries()) matrix.data.set(row, i * columns);
  return { axis: { variable, pieces: finer }, matrix };
}

const countOf = ({ pieces }: FieldAxis): number => pieces.reduce((sum, { nodes }) => sum + nodes.length, 0);

/** Takes a function on the grid of `axes` to exp(φ) times it, on a grid that resolves that product. */
function weightedBox({ axes }: Patch, { exponents }: Drift): (patch: Patch) => Patch {
  const weighted = axes.map((axis) =>
    exponents[axis.variable].kind === "constant" ? undefined : weightedAxis(axis, exponents[axis.variable]),
  );
  return (patch) =>
    weighted.reduce<Patch>((done, own, a) => {
      if (!own) return done;
      const shape = done.axes.map(countOf);
      return {
        axes: done.axes.with(a, own.axis),
        values: done.values.map((part) => applyAlong(own.matrix, part, shape, a)),
      };
    }, patch);
}

/** The modes u = exp(φ) v, from those of the problem without its drift. All lie on one grid. */
export function driftedModes(modes: readonly Mode[], drift: Drift): Mode[] {
  const [first] = modes[0].field.patches;
  const weighted = drift.disc ? weightedDisc(first, drift, drift.disc) : weightedBox(first, drift);
  return modes.map((mode) => {
    const patch = weighted(mode.field.patches[0]);
    // The errors of v keep their size where the weight is 1, however small u turns out to be.
    const error =
      (mode.fieldErrorEstimate ?? 0) / Math.max(...patch.values.map(normMax)) + 4 * Number.EPSILON * drift.span;
    normalize(patch);
    return { ...mode, field: { ...mode.field, patches: [patch] }, fieldErrorEstimate: Math.min(1, error) };
  });
}
