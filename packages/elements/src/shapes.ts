/**
 * For each direction k, the later directions along which it collapses. The grid point a in [-1, 1]ᵈ is the element's
 * point xₖ = (1 + aₖ) sₖ - 1, where sₖ is the product of (1 - aₘ) / 2 over those directions m (Karniadakis & Sherwin 2005).
 */
export type Collapse = readonly (readonly number[])[];

export const collapses = {
  segment: [[]],
  quadrilateral: [[], []],
  triangle: [[1], []],
  hexahedron: [[], [], []],
  prism: [[1], [], []],
  pyramid: [[2], [2], []],
  tetrahedron: [[1, 2], [2], []],
} as const satisfies Record<string, Collapse>;

export type Shape = keyof typeof collapses;

export const shapes: readonly Shape[] = /* @__PURE__ */ Object.keys(collapses) as Shape[];

/** How far outside its element rounding may leave a point. */
const SLACK = 1e-10;

/** Writes the element's point for a grid point, and each sₖ. */
export function fromGrid(collapse: Collapse, grid: Float64Array, point: Float64Array, scales: Float64Array): void {
  for (let k = 0; k < collapse.length; k++) {
    const along = collapse[k];
    scales[k] = 1;
    for (let m = 0; m < along.length; m++) scales[k] *= (1 - grid[along[m]]) / 2;
    point[k] = along.length === 0 ? grid[k] : (1 + grid[k]) * scales[k] - 1;
  }
}

/**
 * Writes the grid point for the element's point that starts at `points[start]`, and tells whether that lies inside.
 * One outside is moved onto the boundary. On a collapsed vertex or edge any aₖ serves, and -1 is taken.
 */
export function toGrid(collapse: Collapse, points: ArrayLike<number>, start: number, grid: Float64Array): boolean {
  let isInside = true;
  for (let k = collapse.length - 1; k >= 0; k--) {
    const along = collapse[k];
    let scale = 1;
    for (let m = 0; m < along.length; m++) scale *= (1 - grid[along[m]]) / 2;
    const x = points[start + k];
    if (!(typeof x === "number" && x >= -1 - SLACK && 1 + x <= 2 * scale + SLACK)) isInside = false;
    const a = along.length === 0 ? x : scale > 0 ? (1 + x) / scale - 1 : -1;
    grid[k] = Math.max(-1, Math.min(a, 1));
  }
  return isInside;
}
