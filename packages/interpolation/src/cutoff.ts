/** λμₗ² of the smoothing filter: next to nothing below the cutoff degree, and steep above it. */
export function penalty(degree: number, cutoff: number): number {
  return (degree / cutoff) ** 8;
}

/** The cutoff with the lowest score, on a geometric scan from `highest` down to 1/2. Ties go to the smoother one. */
export function chooseCutoff(score: (cutoff: number) => number, highest: number, ratio: number): number {
  let [best, lowest] = [0.5, Infinity];
  for (let cutoff = highest; cutoff >= 0.5; cutoff /= ratio) {
    const candidate = score(cutoff);
    if (candidate <= lowest) [best, lowest] = [cutoff, candidate];
  }
  return best;
}
