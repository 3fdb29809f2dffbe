/** Where a function changes sign between two points: to the last digit, or after so many halvings. */
export function bisect(value: (x: number) => number, from: number, to: number, halvings = 64): number {
  const sign = Math.sign(value(from));
  let [low, high] = [from, to];
  for (let step = 0; step < halvings; step++) {
    const middle = (low + high) / 2;
    if (middle === low || middle === high) break;
    if (Math.sign(value(middle)) === sign) low = middle;
    else high = middle;
  }
  return Math.abs(value(low)) <= Math.abs(value(high)) ? low : high;
}
