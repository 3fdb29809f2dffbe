import {
  type ComplexLU,
  type ComplexVector,
  createComplexMatrix,
  createComplexVector,
  factorComplexLU,
  fft,
  inverseFft,
  inverseRealFft,
  realFft,
} from "@barycol/linalg";
import type { PolarGrid } from "@barycol/tensor";
import type { Preconditioner } from "../../solve/bordered";
import { type Powers, type RayTerm, rayMatrices } from "./ray-operator";

/** The inverse of an operator that is the same on every ray: one small system for each Fourier mode. Undefined if singular. */
export function modeInverse(
  polar: PolarGrid,
  terms: readonly RayTerm[],
  unknowns: number,
  powers: Powers,
): Preconditioner | undefined {
  const [rays, rings] = polar.grid.shape;
  const size = unknowns * rings;
  const isReal = powers.im.every((weight) => weight === 0);
  const isEven = terms.every(({ orders }) => orders[0] !== 1);
  const { matrices, scales } = rayMatrices(polar, terms, unknowns, powers, 0);
  const [plain, first, second] = matrices;
  const count = isReal ? rays / 2 + 1 : rays;
  const factors: ComplexLU[] = [];
  const matrix = createComplexMatrix(size, size);
  for (let j = 0; j < count; j++) {
    const k = 2 * j > rays ? j - rays : j;
    // The sawtooth has no slope at the nodes.
    const slope = 2 * j === rays ? 0 : k;
    for (let p = 0; p < size * size && (k >= 0 || !isEven); p++) {
      matrix.re[p] = plain.re[p] - slope * first.im[p] - k * k * second.re[p];
      matrix.im[p] = plain.im[p] + slope * first.re[p] - k * k * second.im[p];
    }
    factors.push(k < 0 && isEven ? factors[-k] : factorComplexLU(matrix));
    if (factors[j].singular) return undefined;
  }

  const layout = { shape: [unknowns, rays, rings], axes: [1] };
  const length = unknowns * rays * rings;
  const line = createComplexVector(size);
  function solveModes({ re, im }: ComplexVector): void {
    for (let j = 0; j < count; j++) {
      for (let k = 0, q = 0; k < unknowns; k++) {
        for (let i = 0, p = (k * count + j) * rings; i < rings; i++, p++, q++) {
          line.re[q] = scales[q] * re[p];
          line.im[q] = scales[q] * im[p];
        }
      }
      factors[j].solve(line, line);
      for (let k = 0, q = 0; k < unknowns; k++) {
        for (let i = 0, p = (k * count + j) * rings; i < rings; i++, p++, q++) {
          re[p] = line.re[q];
          im[p] = line.im[q];
        }
      }
    }
  }
  return (rightSide) => {
    const re = rightSide.re.subarray(0, length);
    if (!isReal) {
      const modes = fft({ re, im: rightSide.im ?? new Float64Array(length) }, layout);
      solveModes(modes);
      return inverseFft(modes, layout);
    }
    const modes = realFft(re, layout);
    solveModes(modes);
    const result = rightSide.re.slice();
    inverseRealFft(modes, { ...layout, out: result.subarray(0, length) });
    return { re: result };
  };
}
