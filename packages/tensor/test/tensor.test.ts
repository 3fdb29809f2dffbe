import { multiplyVector, normMax } from "@barycol/linalg";
import { chebyshev2Nodes, equispacedNodes } from "@barycol/nodes";
import {
  type Axis,
  addOuterProduct,
  applyKronecker,
  assembleKronecker,
  axisOperator,
  barycentricPiece,
  createAxis,
  createGrid,
  createInterior,
  differencePiece,
  eliminate,
  ratioOf,
  samplingMatrix,
  schurSum,
  sidedNodes,
  tensorModes,
  trigonometricPiece,
} from "@barycol/tensor";
import { expect, test } from "vitest";

const piece = (count: number, from: number, to: number) =>
  barycentricPiece(chebyshev2Nodes(count, [from, to]), [from, to]);
const chebyshev = (count: number, to = 1) => createAxis([piece(count, 0, to)]);
const distance = (a: Float64Array, b: ArrayLike<number>) => normMax(a.map((value, i) => value - b[i]));
const sample = (x: Axis, y: Axis, f: (x: number, y: number) => number) =>
  Float64Array.from([...x.nodes].flatMap((a) => [...y.nodes].map((b) => f(a, b))));

function ends(axis: Axis, order = 0) {
  const elimination = eliminate(axis.count, [
    { point: 0, weights: axis.row(axis.from, 0) },
    { point: axis.count - 1, weights: axis.row(axis.to, order) },
  ]);
  if (!elimination) throw new Error("the conditions are dependent");
  return elimination;
}

test("a grid differentiates along pieces and along a period at once", () => {
  const [x, y] = [
    createAxis([piece(14, 0, 0.4), piece(16, 0.4, 1)]),
    createAxis([trigonometricPiece(12, [0, 2 * Math.PI])]),
  ];
  const found = createGrid([x, y]).differentiate(
    sample(x, y, (a, b) => Math.exp(a) * Math.sin(2 * b)),
    [2, 1],
  );
  expect(
    distance(
      found,
      sample(x, y, (a, b) => 2 * Math.exp(a) * Math.cos(2 * b)),
    ),
  ).toBeLessThan(1e-9);
});

test("the assembled matrix of a Kronecker product acts as the product does", () => {
  const [x, y] = [createAxis([piece(4, 0, 0.5), piece(5, 0.5, 1)]), chebyshev(6)];
  const factors = [x.derivative(1), samplingMatrix(y, [0.2, 0.7], 2)];
  const values = sample(x, y, (a, b) => a ** 2 * b ** 3);
  const found = applyKronecker(factors, values, [9, 6]);
  expect(distance(found, multiplyVector(assembleKronecker([factors], [9, 6]), values))).toBeLessThan(1e-11);
  expect(found[17]).toBeCloseTo(2 * 6 * 0.7, 11);
});

test("a derivative on tiny pieces does not magnify the rounding of a large constant", () => {
  const axis = createAxis([piece(12, 0, 1e-6), piece(12, 1e-6, 1)]);
  expect(normMax(createGrid([axis]).differentiate(new Float64Array(24).fill(Math.PI * 1e6), [2]))).toBe(0);
});

test("finite differences give a one-sided slope of second order", () => {
  const axis = createAxis([differencePiece(equispacedNodes(11, [0, 1]).nodes, [0, 1])]);
  expect([...axis.row(0, 1).slice(0, 4)].map(Math.round)).toEqual([-15, 20, -5, 0]);
});

test("the nodes at a break lie on their own side of it", () => {
  const nodes = sidedNodes(createAxis([piece(3, 0, 0.5), piece(3, 0.5, 1)]));
  expect([nodes[2] < 0.5, nodes[3] > 0.5]).toEqual([true, true]);
});

test("pieces that do not meet are refused", () => {
  expect(() => createAxis([piece(3, 0, 0.4), piece(3, 0.5, 1)])).toThrow(/Make them meet/);
});

test.each([20, 21])("the modes of u″ on %i points have the eigenvalues −(kπ)²", (count) => {
  const axis = chebyshev(count);
  const values = tensorModes([axisOperator(axis, [0, 0, 1], ends(axis))])?.axes[0].values.re ?? new Float64Array(0);
  expect(
    distance(
      values.slice().sort().reverse().slice(0, 3),
      [1, 2, 3].map((k) => -((k * Math.PI) ** 2)),
    ),
  ).toBeLessThan(1e-9);
  expect(values).toHaveLength(count - 2);
});

test("directions that differ only in length are multiples of one another", () => {
  const [a, b] = [chebyshev(9), chebyshev(9, 2)];
  expect(ratioOf(axisOperator(a, [0, 0, 1], ends(a)), axisOperator(b, [0, 0, 3], ends(b)))).toBeCloseTo(0.75, 14);
  expect(ratioOf(axisOperator(a, [0, 0, 1], ends(a)), axisOperator(b, [0, 0, 1], ends(b, 1)))).toBeUndefined();
});

test("fast diagonalisation solves Poisson's equation with a free side", () => {
  const axes = [chebyshev(20), chebyshev(21)];
  const eliminations = [ends(axes[0]), ends(axes[1], 1)];
  const modes = tensorModes(axes.map((axis, a) => axisOperator(axis, [0, 0, 1], eliminations[a])));
  if (!modes) throw new Error("no modes");
  const exact = sample(axes[0], axes[1], (x, y) => Math.sin(Math.PI * x) * Math.sin((Math.PI * y) / 2));
  const interior = createInterior(eliminations);
  const { re } = modes.toModes({ re: interior.restrict(exact).map((value) => -1.25 * Math.PI ** 2 * value) });
  const sums = new Float64Array(re.length);
  addOuterProduct([modes.axes[0].values], modes.shape, 1, { re: sums });
  addOuterProduct([undefined, modes.axes[1].values], modes.shape, 1, { re: sums });
  expect(
    distance(interior.extend(modes.fromModes({ re: re.map((value, i) => value / sums[i]) }).re), exact),
  ).toBeLessThan(1e-12);
});

test("under strong convection there are no sound modes, and Schur forms solve", () => {
  const axis = chebyshev(40);
  const operator = axisOperator(axis, [0, 1, -0.01], ends(axis));
  const interior = createInterior([ends(axis), ends(axis)]);
  const [g, lg] = [(x: number) => x * (1 - x), (x: number) => 1.02 - 2 * x];
  const rightSide = interior.restrict(sample(axis, axis, (x, y) => lg(x) * g(y) + g(x) * lg(y)));
  const { re } = schurSum([operator, operator]).solve({ re: rightSide }, { re: 0, im: 0 });
  expect(tensorModes([operator])).toBeUndefined();
  expect(
    distance(
      interior.extend(re),
      sample(axis, axis, (x, y) => g(x) * g(y)),
    ),
  ).toBeLessThan(1e-13);
});
