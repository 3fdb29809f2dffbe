import {
  applyLinearization,
  automaticSolver,
  boxSpace,
  denseSolver,
  discreteSystem,
  eigenbasis,
  type Linearization,
  separableSolver,
} from "@barycol/discretization";
import { parseFormula } from "@barycol/expression";
import { normMax } from "@barycol/linalg";
import { chebyshev2Nodes } from "@barycol/nodes";
import { type Axis, barycentricPiece, createAxis, trigonometricPiece } from "@barycol/tensor";
import { expect, test } from "vitest";

const piece = (count: number, from: number, to: number) =>
  barycentricPiece(chebyshev2Nodes(count, [from, to]), [from, to]);
const chebyshev = (count: number, to = 1): Axis => createAxis([piece(count, 0, to)]);
const periodic = (count: number): Axis => createAxis([trigonometricPiece(count, [0, 2 * Math.PI])]);

/** `sides` has, for each axis, the conditions at its start and at its end. */
function linearized(axes: Axis[], equations: string[], sides: string[][][]): Linearization {
  const variables = [...["x", "y", "z"].slice(0, axes.length), "t"];
  const unknowns = ["u", "v"].slice(0, equations.length);
  const read = (text: string) => parseFormula(text, { variables, unknowns });
  const conditions = sides.flatMap((ends, variable) =>
    ([0, 1] as const).flatMap((end) =>
      (ends[end] ?? []).map((text) => ({
        residual: read(text),
        location: { kind: "side" as const, variable, end },
        place: {},
      })),
    ),
  );
  const orders = unknowns.map(() => variables.map(() => 2));
  const system = discreteSystem(boxSpace(axes), {
    equations: equations.map((text) => ({ residual: read(text) })),
    conditions,
    orders,
  });
  return system.linearize(new Float64Array(system.size));
}

const noise = (length: number, seed: number) => Float64Array.from({ length }, (_, i) => Math.sin(seed * (i + 1) ** 2));
const distance = (a: Float64Array, b: Float64Array) => normMax(a.map((value, i) => value - b[i])) / normMax(b);

const fixed = [["u"], ["u"]];
const both = [
  ["u", "v"],
  ["u", "v"],
];
const cases: [string, boolean, Axis[], string[], string[][][]][] = [
  ["a line with Robin ends", true, [chebyshev(20)], ["u_t - u_xx"], [[["u_x - u"], ["u_x + u"]]]],
  ["a rectangle", true, [chebyshev(16), chebyshev(16, 3)], ["u_t - u_xx - u_yy"], [fixed, fixed]],
  [
    "mixed sides and a potential",
    true,
    [chebyshev(15), chebyshev(14)],
    ["u_tt - u_xx - 2*u_yy + (x + y^2)*u"],
    [
      [["u_x"], ["u_x"]],
      [["(1 + x)*u"], ["u_y + u"]],
    ],
  ],
  ["polar coefficients", false, [chebyshev(12), periodic(15)], ["u_t - u_xx - u_x/(1 + x) - u_yy/(1 + x)^2"], [fixed]],
  ["strong convection", true, [chebyshev(30), chebyshev(9)], ["u_t - 0.02*(u_xx + u_yy) + u_x + u_y"], [fixed, fixed]],
  [
    "convection in a box",
    true,
    [chebyshev(28), chebyshev(5), periodic(4)],
    ["u_t - 0.02*(u_xx + u_yy + u_zz) + u_x"],
    [fixed, fixed],
  ],
  ["a torus with odd orders", true, [periodic(12), periodic(9)], ["u_t + u_xxx + u_y - u_yy + u_xxyy + u"], []],
  ["a torus with even orders", true, [periodic(12), periodic(9)], ["u_t - u_xxt - u_xx - u_yy + u"], []],
  [
    "pieces",
    true,
    [createAxis([piece(9, 0, 0.3), piece(11, 0.3, 1)]), chebyshev(10)],
    ["u_t - u_xx - u_yy"],
    [fixed, fixed],
  ],
  [
    "a Schrödinger pair",
    true,
    [chebyshev(14), chebyshev(10)],
    ["u_t + v_xx + v_yy", "v_t - u_xx - u_yy"],
    [both, both],
  ],
  [
    "a coupled pair with convection",
    false,
    [chebyshev(12), chebyshev(11)],
    ["u_t - u_xx - u_yy + u_x - 1000*v", "-v_xx - v_yy - v_x + u"],
    [both, both],
  ],
  [
    "variable and mixed terms",
    false,
    [chebyshev(14), chebyshev(15)],
    ["u_t - (2 + x*y)*u_xx - u_yy + u_xy + sin(x*y)*u"],
    [fixed, fixed],
  ],
  [
    "a clamped plate",
    false,
    [chebyshev(14), chebyshev(14)],
    ["u_t + u_xxxx + 2*u_xxyy + u_yyyy"],
    [
      [
        ["u", "u_x"],
        ["u", "u_x"],
      ],
      [
        ["u", "u_y"],
        ["u", "u_y"],
      ],
    ],
  ],
];

test.each(cases)(
  "the separable solver agrees with dense LU at real and complex shifts on %s",
  (_, direct, axes, equations, sides) => {
    const linearization = linearized(axes, equations, sides);
    const [re, im] = [noise(linearization.system.size, 1), noise(linearization.system.size, 2)];
    const [fast, dense] = [separableSolver(linearization), denseSolver(linearization)];
    expect(fast.direct).toBe(direct);
    expect(distance(fast.factor(3).solve(re, 1e-12), dense.factor(3).solve(re))).toBeLessThan(1e-8);
    const [found, wanted] = [fast.factor(2, 5).solveComplex(re, im, 1e-12), dense.factor(2, 5).solveComplex(re, im)];
    expect(Math.max(distance(found.re, wanted.re), distance(found.im, wanted.im))).toBeLessThan(1e-8);
  },
);

test("a dense solve undoes the matrix-free product", () => {
  const linearization = linearized(
    [chebyshev(9), chebyshev(8)],
    ["u_t - (1 + x*y)*u_xx - u_yy + u_xy"],
    [fixed, [["u_y"], ["u + u_x"]]],
  );
  const x = noise(72, 3);
  expect(
    distance(
      denseSolver(linearization)
        .factor(2)
        .solve(applyLinearization(linearization, x, [1, 2])),
      x,
    ),
  ).toBeLessThan(1e-11);
});

test("an operator in polar form is inverted without iteration", () => {
  const linearization = linearized([chebyshev(20), periodic(16)], ["u_xx + u_x/(1 + x) + u_yy/(1 + x)^2"], [fixed]);
  expect(automaticSolver(linearization).direct).toBe(true);
});

test("a singular operator reports that its solve failed", () => {
  const linearization = linearized([periodic(12), periodic(12)], ["u_xx + u_yy"], []);
  const factorization = separableSolver(linearization).factor();
  factorization.solve(noise(144, 1));
  expect(factorization.converged()).toBe(false);
});

test.each([
  ["a box", [chebyshev(17), chebyshev(14, 2)], [fixed, [["u_y"], ["u"]]]],
  ["a torus", [periodic(10), periodic(8)], []],
])("multiplying the modes by the eigenvalues applies the operator on %s", (_, axes, sides) => {
  const linearization = linearized(axes, ["u_t - u_xx - u_yy + 2*u"], sides);
  const basis = eigenbasis(linearization);
  if (!basis) throw new Error("no eigenbasis");
  const values = basis.fromModes(basis.toModes(noise(linearization.system.size, 1)));
  const { re, im } = basis.toModes(values);
  const times = (plane: Float64Array) => plane.map((value, i) => value * basis.eigenvalues.re[i]);
  const wanted = basis.fromModes(basis.toModes(applyLinearization(linearization, values)));
  expect(basis.exact).toBe(true);
  expect(distance(basis.fromModes({ re: times(re), im: im && times(im) }), wanted)).toBeLessThan(1e-11);
});
