import { chebyshev2Nodes } from "@barycol/nodes";
import type { Piece } from "../../field";

/** A stretch inside the region that is shorter than one of this many parts of the line may be missed. */
const SAMPLES = 512;

export function chebyshevPiece(count: number, from: number, to: number): Piece {
  const { nodes, weights } = chebyshev2Nodes(count, [from, to]);
  return { kind: "barycentric", from, to, nodes, weights };
}

/** The stretches of a line that lie inside a region. */
export function chords(isInside: (x: number) => boolean, from: number, to: number): [number, number][] {
  const edge = (inside: number, outside: number): number => {
    const middle = (inside + outside) / 2;
    if (Math.abs(inside - outside) <= Number.EPSILON * Math.max(to - from, Math.abs(middle))) return inside;
    return isInside(middle) ? edge(middle, outside) : edge(inside, middle);
  };
  const at = (j: number): number => (j === SAMPLES ? to : from + ((to - from) * j) / SAMPLES);
  const marks = Array.from({ length: SAMPLES + 1 }, (_, j) => isInside(at(j)));
  const found: [number, number][] = [];
  for (let first = marks.indexOf(true); first >= 0; ) {
    const past = marks.indexOf(false, first);
    found.push([first === 0 ? from : edge(at(first), at(first - 1)), past < 0 ? to : edge(at(past - 1), at(past))]);
    first = past < 0 ? -1 : marks.indexOf(true, past);
  }
  return found.filter(([start, end]) => end - start > 1e-9 * (to - from));
}
