import { type CheckedProblem, starRadii } from "@barycol/problem";
import { sideNormals } from "./scattered/sides";

/** A point of an edge, with the outward normal there. */
export interface EdgePoint {
  readonly point: readonly number[];
  readonly normal: readonly number[];
}

/** The step of the differences that give the slope of a curve to about 1e-13. */
const STEP = 1e-3;
const WEIGHTS = [-1 / 60, 3 / 20, -3 / 4, 0, 3 / 4, -3 / 20, 1 / 60];

/** The points at some fractions of the way round one edge of a region. */
export function edgePoints(
  problem: CheckedProblem,
  edge: "outer" | "inner",
  fractions: readonly number[],
): EdgePoint[] {
  const { region } = problem;
  if (!region) return [];
  if (region.kind === "polygon") {
    const { vertices } = region;
    const after = (j: number): readonly number[] => vertices[(j + 1) % vertices.length];
    const normals = sideNormals(problem);
    return fractions.map((fraction) => {
      const j = Math.floor(fraction * vertices.length);
      const [dx, dy] = vertices[j].map((x, k) => after(j)[k] - x);
      const point = [dx, dy].map((step, k) => vertices[j][k] + (fraction * vertices.length - j) * step);
      return { point, normal: normals[j] };
    });
  }
  const radii = starRadii(region);
  return fractions.map((fraction) => {
    const angle = 2 * Math.PI * fraction;
    const near = radii(Float64Array.from(WEIGHTS, (_, j) => angle + (j - 3) * STEP))[edge === "outer" ? 0 : 1];
    const [r, c, s] = [near[3], Math.cos(angle), Math.sin(angle)];
    const slope = near.reduce((sum, value, j) => sum + (WEIGHTS[j] * (value - r)) / STEP, 0);
    const length = (edge === "outer" ? 1 : -1) * Math.hypot(r, slope);
    return {
      point: [region.center[0] + r * c, region.center[1] + r * s],
      normal: [(r * c + slope * s) / length, (r * s - slope * c) / length],
    };
  });
}
