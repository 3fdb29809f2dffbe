import { setNegativeSum, trigonometricRow } from "@barycol/interpolation";
import type { Matrix } from "@barycol/linalg";
import { checkPositive, checkWholeNumber, periodicNodes } from "@barycol/nodes";

/**
 * The differentiation matrix on `periodicNodes`, for odd and even counts. It is circulant, and symmetric or
 * antisymmetric to the bit: only half a row is computed, from angles of at most π (Baltensperger & Trummer 2003).
 * For an even count, even orders keep the sawtooth mode, so they are not powers of the first.
 */
export function fourierMatrix(count: number, order = 1, period = 2 * Math.PI): Matrix {
  checkWholeNumber("count", count, 1);
  checkPositive("period", period);
  const row = trigonometricRow(periodicNodes(count, [0, count]), count, 0, order);
  const scale = (count / period) ** order;
  const isOdd = order % 2 === 1;
  for (let j = 1; 2 * j <= count; j++) {
    row[j] = isOdd && 2 * j === count ? 0 : row[j] * scale;
    row[count - j] = isOdd ? 0 - row[j] : row[j];
  }
  if (isOdd) row[0] = 0;
  else if (order > 0) {
    const centred = row.map((_, j) => row[(j + Math.ceil(count / 2)) % count]);
    setNegativeSum(centred, count, count >> 1);
    row[0] = centred[count >> 1];
  }
  const data = new Float64Array(count * count);
  for (let i = 0; i < count; i++) {
    data.set(row.subarray(0, count - i), i * count + i);
    data.set(row.subarray(count - i), i * count);
  }
  return { rows: count, columns: count, data };
}
