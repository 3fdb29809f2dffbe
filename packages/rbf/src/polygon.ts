/** The vertices of a simple polygon, in either order around it. */
export type Polygon = readonly (readonly number[])[];

/** Positive if the vertices run anticlockwise. */
export function signedArea(polygon: Polygon): number {
  const [x0, y0] = polygon[0];
  return polygon.reduce((sum, [x, y], j) => {
    const [u, v] = polygon[(j + 1) % polygon.length];
    return sum + ((x - x0) * (v - y0) - (y - y0) * (u - x0)) / 2;
  }, 0);
}

/** The nearest point of the edge, and the distance to it, which is negative outside the polygon. */
export function nearestOnEdge(polygon: Polygon, x: number, y: number): { point: number[]; depth: number } {
  let [least, point, isInside] = [Number.POSITIVE_INFINITY, [x, y], false];
  for (let j = 0; j < polygon.length; j++) {
    const [a, b] = [polygon[j], polygon[(j + 1) % polygon.length]];
    const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
    const share = Math.max(0, Math.min(1, ((x - a[0]) * dx + (y - a[1]) * dy) / (dx * dx + dy * dy)));
    const square = (a[0] + share * dx - x) ** 2 + (a[1] + share * dy - y) ** 2;
    if (square < least) [least, point] = [square, [a[0] + share * dx, a[1] + share * dy]];
    if (a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) * dx) / dy) isInside = !isInside;
  }
  return { point, depth: (isInside ? 1 : -1) * Math.sqrt(least) };
}
