/** Edits between two words, with a swap of neighbours as one. */
function distance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    rows[i] = [i];
    for (let j = 1; j <= b.length; j++) {
      const swap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? rows[i - 2][j - 2] + 1 : Infinity;
      rows[i][j] = Math.min(
        rows[i - 1][j] + 1,
        rows[i][j - 1] + 1,
        rows[i - 1][j - 1] + +(a[i - 1] !== b[j - 1]),
        swap,
      );
    }
  }
  return rows[a.length][b.length];
}

/** The candidate that a mistyped name most likely stands for, if any is close. */
export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  const typed = name.slice(0, 60).toLowerCase();
  let nearest: string | undefined;
  let least = Math.min(typed.length, Math.floor(typed.length / 3) + 2);
  for (const candidate of candidates) {
    const known = candidate.slice(0, 60).toLowerCase();
    const shortened = Math.min(typed.length, known.length) > 2 && (known.startsWith(typed) || typed.startsWith(known));
    const edits = Math.min(distance(typed, known), shortened ? 2.5 : Infinity);
    if (edits < least) [nearest, least] = [candidate, edits];
  }
  return nearest;
}
