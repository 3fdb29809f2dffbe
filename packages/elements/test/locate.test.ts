import { referenceElement, shapes } from "@barycol/elements";
import { expect, test } from "vitest";

const closeTo = (list: ArrayLike<number>, digits: number): unknown[] =>
  Array.from(list, (x) => expect.closeTo(x, digits));

const bend = [
  (x: number, y: number, z: number) => 100 + 2 * x + 0.2 * x * x + 0.5 * y * y + 0.2 * y * z,
  (x: number, y: number, z: number) => y + 0.25 * x * x - 0.1 * z * z,
  (x: number, y: number, z: number) => 0.01 * (z + 0.2 * x * y),
];

test.each(shapes)("points in a curved %s are located, on its boundary too, and points outside are not", (shape) => {
  const element = referenceElement(shape, 5);
  const curved = element.curved(bend.slice(0, element.dimension).map((f) => element.sample(f)));
  const levels = [-1.001, -1, -0.999, -0.6, 0, 0.6, 0.999, 1, 1.001];
  for (const point of element.axes.reduce<number[][]>(
    (all) => all.flatMap((p) => levels.map((x) => [...p, x])),
    [[]],
  )) {
    const found = curved.locate(point.map((_, i) => bend[i](point[0], point[1] ?? 0, point[2] ?? 0)));
    expect(found && [...found]).toEqual(element.contains(point) ? closeTo(point, 9) : undefined);
  }
});

test("points in a thin half ring are located, and its hole is empty", () => {
  const element = referenceElement("quadrilateral", [3, 12]);
  const ring = element.curved([Math.cos, Math.sin].map((f) => element.sample((a, b) => (1 + 0.01 * a) * f(1.57 * b))));
  for (let k = 0; k < 200; k++) {
    const point = [Math.cos(k), Math.sin(7 * k)];
    expect([...(ring.locate(ring.toPhysical(point)) ?? [])]).toEqual(closeTo(point, 11));
  }
  expect(ring.locate([0.9, 0])).toBeUndefined();
});

test("a point is located on a curve in the plane", () => {
  const element = referenceElement("segment", 4);
  const parabola = element.curved([element.sample((s) => s), element.sample((s) => s * s)]);
  expect(parabola.locate([0.3, 0.09])?.[0]).toBeCloseTo(0.3, 14);
  expect(parabola.locate([0.3, 0.1])).toBeUndefined();
});

test("a gradient is given in physical coordinates, and refused where the element is flat", () => {
  const element = referenceElement("triangle", 6);
  const [x, y] = bend.slice(0, 2).map((f) => element.sample(f));
  const curved = element.curved([x, y]);
  const field = element.field(x.map((value, node) => (value - 100) * y[node]));
  const [px, py] = curved.toPhysical([-1, 1]);
  expect([...curved.gradient(field, [-1, 1])]).toEqual(closeTo([py, px - 100], 10));
  expect(() => element.curved([x, x]).gradient(field, [0, 0])).toThrow("flat or folded");
});
