import type { Warning } from "@barycol/errors";
import { type CheckedProblem, outlineOf } from "@barycol/problem";
import { type PolygonNodes, signedArea } from "@barycol/rbf";
import type { Edge } from "../edge-rows";

/** The outward normal of each side. */
export function sideNormals(problem: CheckedProblem): number[][] {
  const polygon = outlineOf(problem);
  const sense = Math.sign(signedArea(polygon));
  return polygon.map(([x, y], j) => {
    const [u, v] = polygon[(j + 1) % polygon.length];
    return [v - y, x - u].map((part) => (sense * part) / Math.hypot(u - x, v - y));
  });
}

/** The edge of a polygon, or the four sides of a rectangle, of which those in x have the corners. */
export function edgesOf(problem: CheckedProblem, { starts }: PolygonNodes): Edge[] {
  const sides = sideNormals(problem);
  const count = starts[sides.length];
  const range = (from: number, to: number): Int32Array =>
    Int32Array.from({ length: to - from }, (_, j) => (from + j) % count);
  if (!problem.region) {
    return [2, 1, 3, 0].map((code, side) => {
      const indices = code < 2 ? range(starts[side], starts[side + 1] + 1) : range(starts[side] + 1, starts[side + 1]);
      return {
        takes: (at) => at.kind === "side" && 2 * at.variable + at.end === code,
        indices,
        normals: sides[side].map((part) => new Float64Array(indices.length).fill(part)),
      };
    });
  }
  const indices = range(0, count);
  // At a vertex, the mean of the two normals gives the mean of the two sides' conditions.
  const normals = [0, 1].map((k) =>
    Float64Array.from(indices, (p) => {
      const side = starts.findLastIndex((start) => start <= p);
      return (sides[side][k] + (sides.at(starts[side] === p ? side - 1 : side)?.[k] ?? 0)) / 2;
    }),
  );
  return [{ takes: ({ kind }) => kind === "edge", indices, normals }];
}

/**
 * What limits the accuracy of radial basis functions, and the power of the spacing with which the error falls at worst:
 * at a corner of angle ω, solutions behave like r^(π/ω) (Grisvard 1985).
 */
export function modesty(problem: CheckedProblem): { order: number; warning: Warning } {
  const sides = sideNormals(problem);
  const polygon = outlineOf(problem);
  const sense = Math.sign(signedArea(polygon));
  const angles = sides.map(([x, y], j) => {
    const [u, v] = sides[(j + sides.length - 1) % sides.length];
    return Math.PI - sense * Math.atan2(u * y - v * x, u * x + v * y);
  });
  const widest = Math.max(...angles);
  const corner =
    widest > 1.01 * Math.PI
      ? ` At a re-entrant corner such as (${polygon[angles.indexOf(widest)].join(", ")}) most solutions are singular, and keep one to three digits; values away from it are better.`
      : "";
  const cure = problem.region ? "Loosen the tolerance." : "Leave the basis out for spectral accuracy.";
  const message = `Radial basis functions are limited to about a thousand nodes, so their accuracy is modest unless the solution is very smooth.${corner} ${cure}`;
  return { order: Math.PI / widest, warning: { code: "MODEST_ACCURACY", message } };
}
