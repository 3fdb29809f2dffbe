/**
 * Divides each row by its largest entry in any plane, and returns the factors in `scales`, which has one for each row.
 * Unit rows beside rows of size n⁴ would cost digits.
 */
export function equilibrate(planes: readonly Float64Array[], scales: Float64Array): Float64Array {
  const width = planes[0].length / scales.length;
  for (let i = 0; i < scales.length; i++) {
    let largest = 0;
    for (const data of planes)
      for (let p = i * width, end = p + width; p < end; p++) largest = Math.max(largest, Math.abs(data[p]));
    const scale = largest > 0 ? 1 / largest : 1;
    for (const data of planes) for (let p = i * width, end = p + width; p < end; p++) data[p] *= scale;
    scales[i] = scale;
  }
  return scales;
}
