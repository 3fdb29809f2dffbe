import { referenceElement } from "@barycol/elements";

/** The 64 points are read this often in a run, which would otherwise be too short to time. */
const REPEATS = 100;

/**
 * x² + y² - z² at 64 points of an element, as in Laughton et al., beside its interpolation matrix, rebuilt and cached.
 * All three read the same derivatives at the nodes.
 * @param {import("@barycol/elements").Shape} shape
 * @param {number} count Points in each direction.
 * @param {0 | 1} order
 * @returns {import("./row").Comparison<Float64Array>}
 */
export function elementRow(shape, count, order) {
  const element = referenceElement(shape, count);
  const f = (/** @type {number[]} */ [x, y = 0, z = 0]) => x * x + y * y - z * z;
  const field = element.field(element.sample((x, y, z) => f([x, y, z])));
  const { coordinates } = referenceElement(shape, [64, 8, 4][element.dimension - 1]);
  const places = Array.from(coordinates[0], (_, node) => coordinates.map((list) => 0.9 * list[node] - 0.06));
  const points = Float64Array.from(places.flat());
  const exact = places.flatMap((place) => [f(place), ...(order > 0 ? place.map((x, i) => (i < 2 ? 2 : -2) * x) : [])]);
  const [cached, out] = [element.fixPoints(points), new Float64Array(exact.length)];
  /** @type {(evaluate: () => void) => import("./row").Trial<Float64Array>} */
  const trial = (evaluate) => ({
    run() {
      out.fill(0);
      for (let k = 0; k < REPEATS; k++) evaluate();
      return out;
    },
    answer: (found) => found,
  });
  return {
    work: `${shape}, ${count} points a side, ${order > 0 ? "value and gradient" : "value"} at ${64 * REPEATS} points`,
    accuracy: 1e-11,
    exact,
    ...trial(() => field.evaluate(points, order, out)),
    peers: [
      { name: "rebuilt matrix", ...trial(() => element.fixPoints(points).evaluate(field, order, out)) },
      { name: "cached matrix", ...trial(() => cached.evaluate(field, order, out)) },
    ],
  };
}
