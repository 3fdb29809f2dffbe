/** A feature stands out if it is this many times rougher than the median sample. Empirical, as are the next two. */
const PROMINENCE = 30;
/** A feature is narrow if it is over within this share of the range. */
const NARROW = 1 / 40;
const MOST_FEATURES = 20;

/** How far a sample lies from the cubic through its four nearest neighbours. */
function roughnessAt(x: Float64Array, y: Float64Array, j: number): number {
  const first = Math.min(Math.max(j - 2, 0), x.length - 5);
  let predicted = 0;
  for (let k = first; k < first + 5; k++) {
    if (k === j) continue;
    let term = y[k];
    for (let m = first; m < first + 5; m++) if (m !== k && m !== j) term *= (x[j] - x[m]) / (x[k] - x[m]);
    predicted += term;
  }
  return Math.abs(y[j] - predicted);
}

/** The start, the middle and the end of each spike or narrow pulse in samples whose abscissae ascend. */
export function landmarksOf(x: Float64Array, y: Float64Array): number[] {
  if (x.length < 1 / NARROW) return [];
  const roughness = x.map((_, j) => roughnessAt(x, y, j));
  const size = y.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const least = Math.max(PROMINENCE * roughness.toSorted()[x.length >> 1], 1e-13 * size);
  const reach = NARROW * (x[x.length - 1] - x[0]);
  const candidates = [...x.keys()].filter((j) => roughness[j] > least).sort((a, b) => roughness[b] - roughness[a]);
  const features: number[][] = [];
  for (const peak of candidates) {
    if (features.length === MOST_FEATURES) break;
    if (features.some(([from, , to]) => from <= x[peak] && x[peak] <= to)) continue;
    const faint = Math.max(least, 1e-6 * roughness[peak]);
    const [from, to] = [-1, 1].map((step) => {
      // The roughness of a smooth pulse passes through zero, so its end is the first of several faint samples.
      let end = peak;
      for (let j = peak; Math.abs(j - end) < 4 && x[j] !== undefined; j += step) if (roughness[j] > faint) end = j;
      return x[end + step] ?? x[end];
    });
    features.push([from, x[peak], to]);
  }
  return features.filter(([from, peak, to]) => Math.max(peak - from, to - peak) < 4 * reach).flat();
}
