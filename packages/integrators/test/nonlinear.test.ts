import {
  continuation,
  directIteration,
  type NonlinearSystem,
  newton,
  newtonHomotopy,
  partialIteration,
} from "@barycol/integrators";
import { expect, test } from "vitest";

function scalarSystem(f: (x: number) => number, slope: (x: number) => number): NonlinearSystem {
  return {
    residual: (x) => x.map(f),
    factor: ([x]) => (slope(x) === 0 ? undefined : (r) => r.map((value) => value / slope(x))),
    factorMean: (states, weights) => (r) =>
      r.map((value) => value / states.reduce((sum, [x], j) => sum + weights[j] * slope(x), 0)),
  };
}

const arctangent = (scale: number): NonlinearSystem =>
  scalarSystem(
    (x) => scale * Math.atan(x - 1),
    (x) => scale / (1 + (x - 1) ** 2),
  );

test("damping brings Newton in from where full steps diverge, whatever the scale of the equation", () => {
  const results = [1, 2 ** 80].map((scale) => newton(arctangent(scale), Float64Array.of(30)));
  expect(results[0].state[0]).toBeCloseTo(1, 13);
  expect(results[1].iterations).toBe(results[0].iterations);
  expect(newton(arctangent(1), Float64Array.of(30), { minDamping: 1 }).status).toBe("no-descent");
});

test("a trial outside the function's domain is shortened", () => {
  const { state, status } = newton(
    scalarSystem(Math.log, (x) => 1 / x),
    Float64Array.of(50),
  );
  expect(status).toBe("converged");
  expect(state[0]).toBeCloseTo(1, 13);
});

test("an equation without a root does not converge, and the status says why", () => {
  const system = scalarSystem(
    (x) => x * x + 1,
    (x) => 2 * x,
  );
  expect(newton(system, Float64Array.of(3)).status).not.toBe("converged");
  expect(newton(system, Float64Array.of(0)).status).toBe("singular");
  expect(newton(system, Float64Array.of(3), { interrupt: () => true }).status).toBe("interrupted");
  expect(newtonHomotopy(system, Float64Array.of(3)).reached).toBeCloseTo(0.9, 1);
});

test("a factorisation from a nearby state is enough", () => {
  const system = arctangent(1);
  const { state, status } = newton({ ...system, factor: () => undefined }, Float64Array.of(1.01), {
    inverse: system.factor(Float64Array.of(1.02)),
  });
  expect(status).toBe("converged");
  expect(state[0]).toBeCloseTo(1, 12);
});

test("the lagged iterations take their defining steps and reach the root", () => {
  const system = scalarSystem(
    (x) => 4 * x + x ** 3 - 5,
    (x) => 4 + 3 * x * x,
  );
  expect(directIteration(system, Float64Array.of(0.5), { maxIterations: 1 }).state[0]).toBeCloseTo((5 - 0.125) / 4, 14);
  expect(partialIteration(system, Float64Array.of(0.5), { maxIterations: 1 }).state[0]).toBeCloseTo(5 / 4.25, 14);
  for (const iterate of [directIteration, partialIteration])
    expect(iterate(system, Float64Array.of(0.5)).state[0]).toBeCloseTo(1, 11);
});

test("continuation shortens its steps until they succeed", () => {
  const end = continuation(0, (position, last) => (position - last.position < 0.06 ? position ** 2 : undefined));
  expect(end).toEqual({ position: 1, state: 1 });
});
