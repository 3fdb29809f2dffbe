import { applyAlong, createMatrix, dot, type Matrix, multiply } from "@barycol/linalg";
import { type Star, starRadii } from "@barycol/problem";
import { barycentricPiece, polarGrid, trigonometricPiece } from "@barycol/tensor";
import type { BarycentricPiece, Patch, Piece } from "../../field";
import { axisRow } from "../piece-row";
import type { Plane } from "./plane";

/** A point on the edge may be off it by this part of the size of its coordinates. */
const SLACK = 1e-13;
/** Scattered points are sampled so many at a time, by one product. */
const BATCH = 256;

/** The angle and s, which are the last axes of a patch. */
const piecesOf = ({ axes }: Patch): Piece[] => axes.slice(-2).map(({ pieces }) => pieces[0]);

function rowsAt(piece: Piece, line: Float64Array): Matrix {
  const rows = createMatrix(line.length, piece.nodes.length);
  const pieces = [piece];
  for (const [i, x] of line.entries()) rows.data.set(axisRow(pieces, x, 0).factors, i * rows.columns);
  return rows;
}

export function polarPlane(star: Star): Plane {
  const radii = starRadii(star);
  const [cx, cy] = star.center;
  const onRay = (angle: number): number[] => radii(Float64Array.of(angle)).map(([r]) => r);
  const angleOf = (x: number, y: number): number => Math.atan2(y - cy, x - cx);
  const at = (angle: number, r: number): number[] => [cx + r * Math.cos(angle), cy + r * Math.sin(angle)];

  function derivative(patch: Patch, values: Float64Array, inX: number, inY: number): Float64Array {
    if (inX + inY === 0) return values;
    const [angles, radial] = piecesOf(patch);
    const around = trigonometricPiece(angles.nodes.length, [angles.from, angles.to]);
    const grid = polarGrid(around, barycentricPiece(radial as BarycentricPiece, [0, 1]), radii(angles.nodes));
    return grid.differentiate(values, inX, inY);
  }

  return {
    contains(x, y) {
      const [outer, inner] = onRay(angleOf(x, y));
      const r = Math.hypot(x - cx, y - cy);
      const slack = SLACK * (outer + Math.abs(cx) + Math.abs(cy));
      return r <= outer + slack && r >= inner - slack;
    },
    across: (patch) => Math.max(...piecesOf(patch).map(({ nodes }, axis) => (axis === 0 ? 0.5 : 2) * nodes.length)),
    cells: (patch) => [
      {
        pieces: piecesOf(patch),
        place(lines) {
          const [angles, shares] = lines;
          const [outer, inner] = radii(angles);
          const [x, y, density] = [0, 1, 2].map(() => new Float64Array(angles.length * shares.length));
          angles.forEach((angle, j) => {
            const [cos, sin, gap] = [Math.cos(angle), Math.sin(angle), outer[j] - inner[j]];
            for (let i = 0, p = j * shares.length; i < shares.length; i++, p++) {
              const r = inner[j] + shares[i] * gap;
              x[p] = cx + r * cos;
              y[p] = cy + r * sin;
              density[p] = r * gap;
            }
          });
          return { x, y, density, lines };
        },
      },
    ],
    interpolant(patch, given, inX, inY) {
      const [around, radial] = piecesOf(patch);
      const table = createMatrix(around.nodes.length, radial.nodes.length, derivative(patch, given, inX, inY));
      // All rays meet at the centre, so their mean is the best value there.
      const middle = (): number =>
        applyAlong(rowsAt(radial, Float64Array.of(0)), table.data, [table.rows, table.columns], 1).reduce(
          (sum, value) => sum + value / table.rows,
          0,
        );
      return ({ x, y, lines }) => {
        if (lines)
          return multiply(multiply(rowsAt(around, lines[0]), table), rowsAt(radial, lines[1]), { transposeB: true })
            .data;
        const angles = x.map((_, p) => angleOf(x[p], y[p]));
        const [outer, inner] = radii(angles);
        const shares = x.map((_, p) => (Math.hypot(x[p] - cx, y[p] - cy) - inner[p]) / (outer[p] - inner[p]));
        const out = new Float64Array(x.length);
        for (let first = 0; first < out.length; first += BATCH) {
          const rays = multiply(rowsAt(around, angles.subarray(first, first + BATCH)), table);
          const rows = rowsAt(radial, shares.subarray(first, first + BATCH));
          for (let i = 0, n = rays.columns; i < rays.rows; i++) {
            const [a, b] = [rays, rows].map(({ data }) => data.subarray(i * n, (i + 1) * n));
            out[first + i] = shares[first + i] === 0 && !star.innerRadius ? middle() : dot(a, b);
          }
        }
        return out;
      };
    },
    step(x, y, direction, distance) {
      const [angle, r] = [angleOf(x, y), Math.hypot(x - cx, y - cy)];
      const [outer, inner] = onRay(angle);
      if (!star.innerRadius && r < outer / 4) return direction === 0 ? [x + distance, y] : [x, y + distance];
      if (direction === 0) return at(angle, Math.max(inner, Math.min(outer, r + distance)));
      const turned = angle + distance / r;
      const [far, near] = onRay(turned);
      return at(turned, near + ((r - inner) / (outer - inner)) * (far - near));
    },
  };
}
