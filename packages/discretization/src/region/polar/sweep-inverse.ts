import {
  axpy,
  type ComplexMatrix,
  type ComplexVector,
  createComplexMatrix,
  createComplexVector,
  createMatrix,
  factorComplexLU,
  factorLU,
  type Matrix,
  multiply,
  multiplyComplex,
  multiplyComplexVector,
  multiplyVector,
} from "@barycol/linalg";
import type { PolarGrid } from "@barycol/tensor";
import type { Preconditioner } from "../../solve/bordered";
import { type Powers, type RayTerm, rayMatrices } from "./ray-operator";

/** The most numbers in the blocks that are kept: 320 MB. */
const ROOM = 4e7;
/** Linear elements: the mass, the slope and the curvature, on a ray's neighbour before, itself and the one after. */
const STENCILS = [
  [1 / 6, 4 / 6, 1 / 6],
  [-0.5, 0, 0.5],
  [1, -2, 1],
];

/** Sums and products of blocks. For a real operator they leave the imaginary parts alone. */
function blockAlgebra(size: number, isReal: boolean) {
  const real = ({ re }: ComplexMatrix): Matrix => createMatrix(size, size, re);
  const none = new Float64Array(0);
  const lifted = (re: Float64Array): ComplexMatrix => ({ rows: size, columns: size, re, im: none });
  const product = createComplexVector(size);
  return {
    zero: (): ComplexMatrix => (isReal ? lifted(new Float64Array(size * size)) : createComplexMatrix(size, size)),
    subtractProduct(a: ComplexMatrix, b: ComplexMatrix, out: ComplexMatrix): void {
      if (isReal) return void multiply(real(a), real(b), { alpha: -1, beta: 1, out: real(out) });
      const { re, im } = multiplyComplex(a, b);
      axpy(-1, re, out.re);
      axpy(-1, im, out.im);
    },
    subtractImage(a: ComplexMatrix, x: ComplexVector, out: ComplexVector): void {
      if (isReal) multiplyVector(real(a), x.re, product.re);
      else axpy(-1, multiplyComplexVector(a, x, product).im, out.im);
      axpy(-1, product.re, out.re);
    },
    factor(a: ComplexMatrix) {
      if (!isReal) return factorComplexLU(a);
      const { singular, solve, solveMatrix } = factorLU(real(a));
      return {
        singular,
        solve: (b: ComplexVector, out: ComplexVector) => solve(b.re, out.re),
        solveMatrix: (b: ComplexMatrix) => lifted(solveMatrix(real(b)).data),
      };
    },
  };
}

/**
 * The inverse of the operator with linear elements in place of the Fourier series, which follows any change from ray to
 * ray (after Deville & Mund 1985). Pairing each ray with its mirror image makes the cyclic system block tridiagonal.
 * Undefined if it is singular or too large.
 */
export function sweepInverse(
  polar: PolarGrid,
  terms: readonly RayTerm[],
  unknowns: number,
  powers: Powers,
): Preconditioner | undefined {
  const [rays, rings] = polar.grid.shape;
  const [half, pairs] = [unknowns * rings, rays / 2];
  const size = 2 * half;
  const isReal = powers.im.every((weight) => weight === 0);
  const parts = isReal ? (["re"] as const) : (["re", "im"] as const);
  if (3 * pairs * size * size * parts.length > ROOM) return undefined;
  const algebra = blockAlgebra(size, isReal);
  const pairOf = (ray: number): number => Math.min(ray, rays - 1 - ray);
  const sideOf = (ray: number): number => (ray < pairs ? 0 : half);
  const scales = new Float64Array(pairs * size);
  const stages: { before: ComplexMatrix; pivot: ReturnType<typeof algebra.factor>; after: ComplexMatrix }[] = [];
  for (let pair = 0; pair < pairs; pair++) {
    const blocks = [algebra.zero(), algebra.zero(), algebra.zero()];
    for (const ray of [pair, rays - 1 - pair]) {
      const own = rayMatrices(polar, terms, unknowns, powers, ray);
      scales.set(own.scales, pair * size + sideOf(ray));
      for (let shift = 0; shift < 3; shift++) {
        const other = (ray + shift - 1 + rays) % rays;
        const [a, b, c] = STENCILS.map((stencil, order) => stencil[shift] * (rays / (2 * Math.PI)) ** order);
        for (const part of parts) {
          const target = blocks[pairOf(other) - pair + 1][part];
          const [plain, first, second] = own.matrices.map((matrix) => matrix[part]);
          for (let i = 0, p = 0; i < half; i++) {
            for (let k = 0, q = (sideOf(ray) + i) * size + sideOf(other); k < half; k++, p++, q++)
              target[q] += a * plain[p] + b * first[p] + c * second[p];
          }
        }
      }
    }
    if (pair > 0) algebra.subtractProduct(blocks[0], stages[pair - 1].after, blocks[1]);
    const pivot = algebra.factor(blocks[1]);
    if (pivot.singular) return undefined;
    stages.push({ before: blocks[0], pivot, after: pivot.solveMatrix(blocks[2]) });
  }

  const places = new Int32Array(pairs * size).map((_, p) => {
    const ray = Math.floor(p / rings) % rays;
    return pairOf(ray) * size + sideOf(ray) + Math.floor(p / (rays * rings)) * rings + (p % rings);
  });
  const folded = createComplexVector(pairs * size);
  const lines = stages.map((_, pair) => ({
    re: folded.re.subarray(pair * size, (pair + 1) * size),
    im: folded.im.subarray(pair * size, (pair + 1) * size),
  }));
  /** The sweep gives the coefficients of the elements, and their mass matrix gives the values. */
  function unfold(weights: Float64Array, out: Float64Array): Float64Array {
    for (let line = 0; line < unknowns * rays; line++) {
      const ray = line % rays;
      const [before, own, after] = [-1, 0, 1].map(
        (shift) => places[(line - ray + ((ray + shift + rays) % rays)) * rings],
      );
      for (let i = 0; i < rings; i++)
        out[line * rings + i] = (weights[before + i] + 4 * weights[own + i] + weights[after + i]) / 6;
    }
    return out;
  }
  return (rightSide) => {
    for (const part of parts) {
      const [source, target] = [rightSide[part], folded[part]];
      for (let p = 0; p < places.length; p++) target[places[p]] = source ? scales[places[p]] * source[p] : 0;
    }
    stages.forEach(({ before, pivot }, pair) => {
      if (pair > 0) algebra.subtractImage(before, lines[pair - 1], lines[pair]);
      pivot.solve(lines[pair], lines[pair]);
    });
    for (let pair = pairs - 2; pair >= 0; pair--)
      algebra.subtractImage(stages[pair].after, lines[pair + 1], lines[pair]);
    const [re, im] = parts.map((part) => unfold(folded[part], rightSide.re.slice()));
    return { re, im };
  };
}
