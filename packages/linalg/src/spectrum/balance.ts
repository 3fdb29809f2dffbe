import type { Operand } from "../dense/operand";
import { normMax } from "../dense/vector";

/**
 * D⁻¹ A D with rows and columns of like size, and the diagonal of D, in powers of two (Parlett & Reinsch 1969).
 * Euclidean norms with the diagonal keep it from scaling so far that the vectors suffer (James, Langou & Lowery 2014).
 */
export function balance(a: Operand): { balanced: Operand; scales: Float64Array } {
  const n = a.rows;
  const balanced = { rows: n, columns: n, re: a.re.slice(), im: a.im?.slice() };
  const planes = balanced.im ? [balanced.re, balanced.im] : [balanced.re];
  // Centres the range of the squares, so that none overflows and few underflow.
  const unit = Math.min(1e300, 1e140 / Math.max(...planes.map(normMax)));
  const scales = new Float64Array(n).fill(1);
  for (let pass = 0, hasChanged = true; hasChanged && pass < 100; pass++) {
    hasChanged = false;
    for (let i = 0; i < n; i++) {
      let row = 0;
      let column = 0;
      for (const plane of planes) {
        for (let j = 0; j < n; j++) {
          const across = plane[i * n + j] * unit;
          const down = plane[j * n + i] * unit;
          row += across * across;
          column += down * down;
        }
      }
      row = Math.sqrt(row);
      column = Math.sqrt(column);
      if (row < 2 * column && column < 2 * row) continue;
      const factor = 2 ** Math.round(Math.log2(row / column) / 2);
      const scale = scales[i] * factor;
      if (!(column * factor + row / factor < 0.95 * (column + row) && scale > 1e-100 && scale < 1e100)) continue;
      hasChanged = true;
      scales[i] = scale;
      for (const plane of planes) {
        for (let j = 0; j < n; j++) {
          plane[i * n + j] /= factor;
          plane[j * n + i] *= factor;
        }
      }
    }
  }
  return { balanced, scales };
}
