import {
  etdrk4,
  exponentialAdams,
  type ImplicitSystem,
  type ModalSystem,
  radau,
  type Stepper,
} from "@barycol/integrators";
import { createComplexMatrix, factorComplexLU } from "@barycol/linalg";
import { expect, test } from "vitest";

type Residual = (t: number, levels: readonly Float64Array[]) => number[];

/** A small system whose Jacobian comes from differences. */
function implicit(orders: number[], residual: Residual, constrained?: number[]): ImplicitSystem {
  const size = orders.length;
  return {
    size,
    orders,
    constrained,
    residual: (t, levels, out) => out.set(residual(t, levels)),
    linearize: (t, levels) => ({
      factor(re, im) {
        const matrix = createComplexMatrix(size, size);
        levels.forEach((_, power) => {
          const [radius, angle] = [Math.hypot(re, im) ** power, Math.atan2(im, re) * power];
          for (let j = 0; j < size; j++) {
            const [up, down] = [1e-6, -1e-6].map((move) =>
              residual(
                t,
                levels.map((level, l) => level.map((value, i) => (l === power && i === j ? value + move : value))),
              ),
            );
            for (let i = 0; i < size; i++) {
              matrix.re[i * size + j] += ((up[i] - down[i]) / 2e-6) * radius * Math.cos(angle);
              matrix.im[i * size + j] += ((up[i] - down[i]) / 2e-6) * radius * Math.sin(angle);
            }
          }
        });
        const lu = factorComplexLU(matrix);
        return {
          solve: (b) => lu.solve({ re: b, im: new Float64Array(size) }).re,
          solveComplex: (a, b) => lu.solve({ re: a, im: b }),
        };
      },
    }),
  };
}

/** The largest error of the first entry, at the ends of the steps and inside them. */
function run(
  stepper: Stepper,
  to: number,
  exact: (t: number) => number,
): { error: number; last: number; steps: number } {
  let [error, steps] = [0, 0];
  while (stepper.time() < to) {
    const from = stepper.time();
    stepper.advance(to);
    steps++;
    for (const theta of [0.02, 0.37, 0.5, 0.81]) {
      const t = from + theta * (stepper.time() - from);
      error = Math.max(error, Math.abs(stepper.sample(t)[0] - exact(t)));
    }
  }
  const last = Math.abs(stepper.levels()[0][0] - exact(to));
  return { error: Math.max(error, last), last, steps };
}

const of = (...values: number[]): Float64Array => Float64Array.from(values);

test.each([1e-4, 1e-8, 1e-12])(
  "Radau meets a tolerance of %s inside the steps of a second-order equation",
  (tolerance) => {
    const system = implicit([2], (_, [u, , a]) => [a[0] + u[0]]);
    const { error, steps } = run(radau(system, 0, [of(1), of(0)], { tolerance }), 100, Math.cos);
    expect(error).toBeLessThan(3 * tolerance);
    expect(steps).toBeLessThan(250);
  },
);

test("Radau takes long steps on a stiff equation and is still accurate inside them", () => {
  const system = implicit([1], (t, [u, v]) => [v[0] + 1e8 * (u[0] - Math.sin(t)) - Math.cos(t)]);
  const { error, steps } = run(radau(system, 0, [of(0)]), 20, Math.sin);
  expect(error).toBeLessThan(2e-10);
  expect(steps).toBeLessThan(20);
});

test("Radau finds the start of an unknown that a nonlinear constraint decides", () => {
  const system = implicit([0, 1], (_, [u, v]) => [u[0] ** 3 + u[0] - u[1] ** 3 - u[1], v[1] + u[0]], [0]);
  expect(run(radau(system, 0, [of(0, 2)]), 3, (t) => 2 * Math.exp(-t)).error).toBeLessThan(1e-9);
});

test("Radau crosses a jump that it was not told of", () => {
  const system = implicit([1], (t, [, v]) => [v[0] - (t < 0.3 ? 0 : 1)]);
  expect(run(radau(system, 0, [of(1)]), 1, (t) => 1 + Math.max(0, t - 0.3)).error).toBeLessThan(1e-8);
});

test.each([1, 2, 3])("Radau with %s stages and fixed steps has order 2 stages - 1", (stages) => {
  const system = implicit([1], (t, [u, v]) => [v[0] - u[0] * Math.cos(t)]);
  const [coarse, fine] = [0.1, 0.05].map(
    (fixedStep) =>
      run(radau(system, 0, [of(1)], { stages, fixedStep, tolerance: 1e-14 }), 2, (t) => Math.exp(Math.sin(t))).last,
  );
  expect(Math.log2(coarse / fine)).toBeCloseTo(2 * stages - 1, 0);
});

test("Radau stops at the pole of u' = u², and says when", () => {
  const stepper = radau(
    implicit([1], (_, [u, v]) => [v[0] / u[0] ** 2 - 1]),
    0,
    [of(1)],
  );
  expect(() => run(stepper, 2, () => 0)).toThrow(/at t = (1|0\.9999)/);
});

/** v' = λ v + N with the exact solution cos t + i sin 2t, or its real part. */
function modal(re: number, im?: number): ModalSystem {
  return {
    unknowns: 1,
    eigenvalues: { re: of(re), im: im === undefined ? undefined : of(im) },
    toModes: (_, state) => state.slice(),
    fromModes: (_, modes) => modes.slice(),
    forcing(t, [u], _, out) {
      const [a, b] = [Math.cos(t), Math.sin(2 * t)];
      out[0] = -Math.sin(t) - re * a + (im ?? 0) * b + a ** 3 - u ** 3;
      if (im !== undefined) out[1] = 2 * Math.cos(2 * t) - re * b - im * a;
    },
  };
}

test.each([[0], [-3], [-1e6], [-1, 40], [0, 1e4]])(
  "exponential Adams meets its tolerance with the eigenvalue %s, %s",
  (re, im?: number) => {
    const { error, steps } = run(exponentialAdams(modal(re, im), 0, im === undefined ? of(1) : of(1, 0)), 10, Math.cos);
    expect(error).toBeLessThan(1e-9);
    expect(steps).toBeLessThan(400);
  },
);

test("ETDRK4 has order 4", () => {
  const [coarse, fine] = [0.02, 0.01].map(
    (step) => run(etdrk4(modal(-2, 3), 0, of(1, 0), { fixedStep: step }), 1, Math.cos).error,
  );
  expect(Math.log2(coarse / fine)).toBeCloseTo(4, 0);
});
