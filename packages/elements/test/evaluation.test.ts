import { GCProfiler, getHeapStatistics } from "node:v8";
import { type ReferenceElement, referenceElement, type Shape, shapes } from "@barycol/elements";
import fc from "fast-check";
import { expect, test } from "vitest";

const VOLUMES: Record<Shape, number> = {
  segment: 2,
  quadrilateral: 4,
  triangle: 2,
  hexahedron: 8,
  prism: 4,
  pyramid: 8 / 3,
  tetrahedron: 4 / 3,
};

const nodesOf = ({ coordinates }: ReferenceElement): number[][] =>
  Array.from(coordinates[0], (_, node) => coordinates.map((list) => list[node]));

/** The vertices, points of the collapsed edges and points next to them, as far as the shape holds them. */
function awkwardPoints(element: ReferenceElement): number[][] {
  const levels = [-1, -1 + 1e-9, -0.3, 0, 1e-310, 0.3, 1 - 1e-8, 1];
  const all = element.axes.reduce<number[][]>(
    (points) => points.flatMap((point) => levels.map((x) => [...point, x])),
    [[]],
  );
  return all.filter((point) => element.contains(point));
}

test.each(shapes)("on the %s, polynomials have exact values, gradients and Hessians everywhere", (shape) => {
  const rate = fc.integer({ min: -10, max: 10 }).map((k) => k / 30);
  const property = fc.property(
    fc.tuple(rate, rate, rate),
    fc.array(fc.integer({ min: 5, max: 7 }), { minLength: 3, maxLength: 3 }),
    (c, counts) => {
      const element = referenceElement(shape, counts.slice(0, referenceElement(shape, 2).dimension));
      const rates = c.slice(0, element.dimension);
      const base = (point: number[]): number => rates.reduce((sum, r, i) => sum + r * point[i], 0.5);
      const field = element.field(element.sample((x, y, z) => base([x, y, z]) ** 4));
      const near = nodesOf(element).map((point) => point.map((x) => x - 1e-13 * (x + 0.6)));
      const points = [...nodesOf(element), ...near, ...awkwardPoints(element)];
      const exact = points.flatMap((point) => {
        const s = base(point);
        return [
          s ** 4,
          ...rates.map((r) => 4 * r * s ** 3),
          ...rates.flatMap((r) => rates.map((q) => 12 * r * q * s * s)),
        ];
      });
      const width = exact.length / points.length;
      const bound = (k: number): number => (k % width === 0 ? 2e-14 : k % width <= element.dimension ? 1e-11 : 1e-7);
      for (const ours of [field.evaluate(points.flat(), 2), element.fixPoints(points.flat()).evaluate(field, 2)]) {
        expect(ours).toHaveLength(exact.length);
        expect(ours.findIndex((entry, k) => !(Math.abs(entry - exact[k]) < bound(k)))).toBe(-1);
      }
    },
  );
  fc.assert(property, { seed: 2021, numRuns: 4 });
});

test.each(shapes)("the quadrature of the %s gives its volume", (shape) => {
  const element = referenceElement(shape, 4);
  expect(element.field(element.sample(() => 1)).integral() / VOLUMES[shape]).toBeCloseTo(1, 14);
});

test("derivatives follow an update of the values", () => {
  const element = referenceElement("triangle", 4);
  const field = element.field(element.sample((x) => x * x));
  expect(field.hessian([0, 0])[0]).toBeCloseTo(2, 11);
  field.update(element.sample((x, y) => 3 * x * y));
  expect([...field.hessian([0, 0])]).toEqual([0, 3, 3, 0].map((entry) => expect.closeTo(entry, 11)));
});

test("evaluating and locating allocate nothing per point", () => {
  const element = referenceElement("tetrahedron", 3);
  const field = element.field(element.sample((x, y, z) => x * y + z));
  const points = Float64Array.from({ length: 6000 }, (_, k) => -0.7 + 0.2 * Math.sin(k));
  const [fixed, curved] = [element.fixPoints(points), element.curved(element.coordinates)];
  const [out, point, slope] = [new Float64Array(2000 * 13), points.slice(0, 3), new Float64Array(3)];
  function bytesPerPoint(): number {
    const profiler = new GCProfiler();
    profiler.start();
    const before = getHeapStatistics().used_heap_size;
    field.evaluate(points, 2, out);
    fixed.evaluate(field, 2, out);
    for (let i = 0; i < 2000; i++) curved.locate(point, field.gradient(point, slope));
    const bytes = getHeapStatistics().used_heap_size - before;
    return profiler.stop().statistics.length > 0 ? Infinity : bytes / 2000;
  }
  // The interpreter puts every number on the heap, so the loops first have to be compiled. One number takes 12 bytes.
  let least = Infinity;
  for (let round = 0; round < 200 && least >= 4; round++) least = bytesPerPoint();
  expect(least).toBeLessThan(4);
});

test("bad shapes, values and points are refused", () => {
  const element = referenceElement("triangle", 3);
  const field = element.field(element.sample((x) => x));
  expect(() => field.value([0.5, 0.5])).toThrow(expect.objectContaining({ code: "OUT_OF_DOMAIN" }));
  expect(() => field.evaluate([0, 0, 0, Number.NaN])).toThrow("points[3] is NaN");
  expect(() => field.evaluate([0, 0, 0])).toThrow("multiple of 2");
  expect(() => field.gradient([0, 0], new Float64Array(3))).toThrow("out has 3 entries");
  expect(() => element.field([1, 2])).toThrow("9 are needed");
  expect(() => referenceElement("cube" as Shape, 3)).toThrow("hexahedron");
  expect(() => referenceElement("prism", [3, 3])).toThrow("3 directions");
});
