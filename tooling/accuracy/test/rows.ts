import { readFileSync } from "node:fs";
import { agreesWithFigure, type Figure } from "@barycol/registry";
import { expect, test } from "vitest";

/** A row of a paper's table, or an added one, beside what an independent implementation gave. */
export interface Row {
  readonly example: string;
  readonly label: string;
  readonly settings: Readonly<Record<string, string>>;
  readonly metric: string;
  readonly published?: number;
  readonly independent?: number;
  readonly kind: Figure["kind"];
  /** Why the row is no target. */
  readonly exemption?: string;
}

export type Real = (x: number) => number;

function readRows(paper: string): Row[] {
  const lines = readFileSync(new URL(`../published/${paper}.tsv`, import.meta.url), "utf8")
    .trim()
    .split("\n");
  const figure = (cell: string): number | undefined => (cell === "" ? undefined : Math.abs(Number(cell)));
  return lines.slice(2).map((line) => {
    const [example, , label, metric, published, independent, kind, exemption] = line.split("\t");
    const settings = Object.fromEntries(label.split("; ").map((pair) => pair.split("=")));
    return {
      example,
      label,
      settings,
      metric,
      published: figure(published),
      independent: figure(independent),
      kind: kind as Figure["kind"],
      exemption,
    };
  });
}

/** An exempt row that was computed independently still bounds ours, as a rounding figure does. */
function check({ published = null, independent = null, kind, exemption }: Row, ours: number): void {
  const figure = exemption
    ? { published: null, independent, kind: "rounding" as const }
    : { published, independent, kind };
  expect(agreesWithFigure(figure, ours), `ours is ${ours}, beside ${published} and ${independent}`).toBe(true);
}

/** One test for each row of a paper. `isOutside` picks exempt rows that nothing of ours compares with. */
export function testRows(
  paper: string,
  measure: (row: Row) => number | Promise<number>,
  isOutside = (_: Row): boolean => false,
): void {
  for (const row of readRows(paper)) {
    if (row.exemption && (row.independent === undefined || isOutside(row))) continue;
    const claim = row.exemption ? "is as small as an independent one" : "agrees with the table";
    test(`in ${paper}/${row.example}, the ${row.metric} ${claim} (${row.label})`, async () =>
      check(row, await measure(row)));
  }
}

/** The largest difference between values and a function at the points. */
export function largestError(points: Float64Array, values: ArrayLike<number>, exact: Real): number {
  return points.reduce((largest, x, j) => Math.max(largest, Math.abs(values[j] - exact(x))), 0);
}

/** Park and Miller's generator, uniform on (0, 1). */
export function uniform(seed: number): () => number {
  let state = seed;
  return () => {
    state = (16807 * state) % 2147483647;
    return state / 2147483647;
  };
}
