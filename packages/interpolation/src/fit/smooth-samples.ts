import type { Warning } from "@barycol/errors";
import { createMatrix, type Matrix, multiplyVector } from "@barycol/linalg";
import { affineMap, chebyshev2Nodes, type Interval, periodicNodes, refuseArgument } from "@barycol/nodes";
import { createInterpolant, type Interpolant, type RangeOptions } from "../interpolant";
import type { Samples } from "../samples";
import { penalisedSeries } from "./penalised-series";

/** The cost grows with the cube of the number of terms. */
const MOST_TERMS = 257;

function designMatrix(points: Float64Array, size: number, term: (x: number, index: number) => number): Matrix {
  const design = createMatrix(points.length, size);
  for (let j = 0; j < points.length; j++) {
    for (let l = 0; l < size; l++) design.data[j * size + l] = l === 0 ? 1 : Math.SQRT2 * term(points[j], l);
  }
  return design;
}

/** A smooth Chebyshev or Fourier series near noisy samples on any nodes, as an interpolant on that series' own nodes. */
export function smoothSamples(
  { nodes, values }: Samples,
  given: number | undefined,
  options: RangeOptions & { period?: number },
): Interpolant & { cutoff: number } {
  const { period } = options;
  const count = nodes.length;
  if (count < 4)
    refuseArgument(`Smoothing needs at least 4 samples, and there are ${count}. Add samples, or do not smooth.`);
  const size = Math.min(MOST_TERMS, count - 1 + (count % 2));
  const span: Interval = [nodes[0], period === undefined ? nodes[count - 1] : nodes[0] + period];
  const { inverse } = affineMap(span);
  const degrees = Array.from({ length: size }, (_, l) => (period === undefined ? l : Math.ceil(l / 2)));
  const term = (x: number, l: number): number =>
    period === undefined
      ? Math.cos(l * Math.acos(Math.max(-1, Math.min(1, inverse(x)))))
      : (l % 2 === 0 ? Math.cos : Math.sin)(Math.PI * degrees[l] * inverse(x));
  const { coefficients, cutoff } = penalisedSeries(designMatrix(nodes, size, term), degrees, values, given);
  const basis = period === undefined ? chebyshev2Nodes(size, span) : { ...periodicNodes(size, span), period };
  const warnings: Warning[] = [];
  if (size < count - 1 && cutoff > 0.7 * degrees[size - 1]) {
    const message = `Smoothing keeps at most ${MOST_TERMS} terms, and these samples use them all, so detail may be lost. Fit shorter stretches, or do not smooth.`;
    warnings.push({ code: "DETAIL_LOST", message });
  }
  const smoothed = multiplyVector(designMatrix(basis.nodes, size, term), coefficients);
  const form = period === undefined ? "barycentric" : undefined;
  return { ...createInterpolant(basis, smoothed, { ...options, form, warnings }), cutoff };
}
