import type { CheckedProblem } from "./checked-problem";

/** The vertices of a problem's polygon, or else those of the rectangle of its first two variables, anticlockwise. */
export function outlineOf({ region, variables: [x, y] }: CheckedProblem): readonly (readonly number[])[] {
  if (region?.kind === "polygon") return region.vertices;
  return [
    [x.from, y.from],
    [x.to, y.from],
    [x.to, y.to],
    [x.from, y.to],
  ];
}
