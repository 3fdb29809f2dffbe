import { BarycolError } from "@barycol/errors";
import { type Matrix, multiply, normMax, realFft } from "@barycol/linalg";
import { chebyshev1Nodes, periodicNodes } from "@barycol/nodes";
import { type CheckedProblem, type Star, starRadii } from "@barycol/problem";
import { type PolarGrid, samplingMatrix } from "@barycol/tensor";
import { axisSpectrum, coefficientMatrix } from "../../estimate";

/** The number of rays, which is even, and of the points on each. */
export type PolarPlan = readonly [rays: number, rings: number];

const FEWEST: PolarPlan = [6, 4];
const MOST: PolarPlan = [1024, 256];
/** The edges are looked at on so many rays before any is chosen. */
const SCOUTS = 2048;

/** Each count times its factor, within the limits. */
export function resizePolarPlan([rays, rings]: PolarPlan, around: number, along: number = around): PolarPlan {
  const round = (count: number, factor: number): number =>
    factor < 1 ? Math.floor(count * factor + 1e-9) : Math.ceil(count * factor - 1e-9);
  const within = (count: number, a: number): number => Math.max(FEWEST[a], Math.min(MOST[a], count));
  return [within(2 * round(rays / 2, around), 0), within(round(rings, along), 1)];
}

/** The largest amplitude of each wave number on any ring. */
function waves(values: Float64Array, rays: number): Float64Array {
  const rings = values.length / rays;
  const { re, im } = realFft(values, { shape: [rays, rings], axes: [0] });
  const spectrum = new Float64Array(rays / 2 + 1);
  for (let k = 0, p = 0; k < spectrum.length; k++) {
    let square = 0;
    for (const end = p + rings; p < end; p++) square = Math.max(square, re[p] * re[p] + im[p] * im[p]);
    spectrum[k] = (2 * Math.sqrt(square)) / rays;
  }
  return spectrum;
}

/**
 * The pinned grid, or a small one that shows the shape of the edges to about the square root of the tolerance and has
 * no gap above `spacing` if the limits allow.
 */
export function firstPolarPlan(problem: CheckedProblem, star: Star, tolerance: number, spacing: number): PolarPlan {
  const [x, y] = problem.variables.map(({ method }) => method.points);
  if (x ?? y) {
    const rings = x ?? Math.ceil((y ?? 0) / 2);
    const rays = y === undefined || typeof problem.method.points === "number" ? 2 * rings : y + (y % 2);
    if (rays >= FEWEST[0] && rings >= FEWEST[1] && rays <= MOST[0] && rings <= MOST[1]) return [rays, rings];
    throw new BarycolError(
      "INVALID_PROBLEM",
      `A region with a radius takes ${FEWEST[1]} to ${MOST[1]} points on each of ${FEWEST[0]} to ${MOST[0]} rays, not ${rings} on ${rays}. Change method.points.`,
      { place: { path: ["method", "points"] } },
    );
  }
  const curves = starRadii(star)(periodicNodes(SCOUTS, [0, 2 * Math.PI]).nodes);
  const reach = normMax(curves[0]);
  const least = Math.max(1e-7, Math.sqrt(tolerance)) * reach;
  const highest = Math.max(...curves.map((curve) => waves(curve, SCOUTS).findLastIndex((size) => size > least)));
  const rays = Math.max(Math.min(256, 24 + 4 * highest), (2 * Math.PI * reach) / spacing);
  return resizePolarPlan([2, 1], rays / 2, Math.max(14, (1.6 * reach) / spacing));
}

/** The largest distance between neighbouring points. */
export function polarSpacing({ grid, x, y }: PolarGrid): number {
  const rings = grid.shape[1];
  let largest = 0;
  for (let p = 0; p < grid.size; p++) {
    for (const q of [(p + rings) % grid.size, p % rings > 0 ? p - 1 : p])
      largest = Math.max(largest, (x[p] - x[q]) ** 2 + (y[p] - y[q]) ** 2);
  }
  return Math.sqrt(largest);
}

/** A function from a grid function to the sizes of its Fourier terms around, and its Chebyshev terms along the rays. */
export function polarSpectra({ grid }: PolarGrid): (values: Float64Array) => Float64Array[] {
  const [rays, rings] = grid.shape;
  const transform: Matrix = multiply(
    coefficientMatrix(rings, "chebyshev1"),
    samplingMatrix(grid.axes[1], chebyshev1Nodes(rings, [0, 1]).nodes),
  );
  return (values) => [waves(values, rays), axisSpectrum(values, grid.shape, 1, transform)];
}
