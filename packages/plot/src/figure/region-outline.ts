import { equallySpaced } from "@barycol/io";
import type { Solution } from "@barycol/solution";
import { contours } from "d3-contour";
import type { Ring } from "./figure";

const CELLS = 140;
const HALVINGS = 8;

/** The edges of a region: marching squares finds the grid lines that cross them, and bisection the crossings. */
export function regionOutline(solution: Solution): Ring[] | undefined {
  const { region, variables } = solution.problem;
  if (!region) return undefined;
  if (region.kind === "polygon") return [region.vertices];
  const [x, y] = variables;
  const place = (i: number, j: number): [number, number] => [
    x.from + ((x.to - x.from) * i) / CELLS,
    y.from + ((y.to - y.from) * j) / CELLS,
  ];
  const isInside = (i: number, j: number): boolean => {
    const point = place(i, j);
    return solution.contains({ [x.name]: point[0], [y.name]: point[1] });
  };
  const crossing = ([i, j]: readonly number[]): [number, number] => {
    let [a, b] = [Math.floor, Math.ceil].map((round) => [round(i - 0.5), round(j - 0.5)]);
    const side = isInside(a[0], a[1]);
    for (let k = 0; k < HALVINGS; k++) {
      const middle = [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
      if (isInside(middle[0], middle[1]) === side) a = middle;
      else b = middle;
    }
    return place(a[0], a[1]);
  };
  const line = [...equallySpaced(0, CELLS, CELLS + 1)];
  const mask = line.flatMap((j) => line.map((i) => Number(isInside(i, j))));
  const { coordinates } = contours().size([line.length, line.length]).smooth(false).contour(mask, 0.5);
  return coordinates.flat().map((ring) => ring.map(crossing));
}
