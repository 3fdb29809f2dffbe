/** Points of [0, 1] at which to judge a solution that is singular at 0: every hundredth, and six a decade towards 0. */
export function earlyTimes(): Float64Array {
  const decades = Array.from({ length: 120 }, (_, k) => 10 ** (-(k + 1) / 6));
  const beyond = Array.from({ length: 28 }, (_, k) => 10 ** (-30 - 10 * k));
  return Float64Array.from([...Array.from({ length: 101 }, (_, k) => k / 100), ...decades, ...beyond]).sort();
}
