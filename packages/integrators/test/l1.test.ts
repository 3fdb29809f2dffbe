import { gamma } from "@barycol/expression";
import { exponentialSum, integrateL1, type L1HistoryFactory, l1Histories } from "@barycol/integrators";
import { expect, test } from "vitest";

/** u(1) for caputo(u) + u = f with the solution t³. */
function cubicAtOne(order: number, steps: number, history: L1HistoryFactory): number {
  return integrateL1({
    orders: [order],
    interval: [0, 1],
    steps,
    history,
    initial: Float64Array.of(0),
    advance: ({ time, previous, weights: [weight], pasts: [past] }) => {
      const forcing = (6 * time ** (3 - order)) / gamma(4 - order) + time ** 3;
      return Float64Array.of((forcing + weight * previous[0] - past[0]) / (weight + 1));
    },
  })[0];
}

test.each([0.05, 0.5, 0.95, 1.8])("a sum of exponentials matches t^-%f over five decades", (power) => {
  const { rates, weights } = exponentialSum(power, [1e-4, 10]);
  for (let t = 1e-4; t <= 10; t *= 1.37) {
    const sum = weights.reduce((total, weight, i) => total + weight * Math.exp(-rates[i] * t), 0);
    expect(Math.abs(sum * t ** power - 1)).toBeLessThan(1e-11);
  }
});

test.each([0.3, 0.8, 1])(
  "the L1 formula converges with order 2 - %f, and the fast sum agrees with the direct one",
  (order) => {
    const [coarse, fine] = [500, 1000].map((steps) => cubicAtOne(order, steps, l1Histories.l1));
    expect(Math.log2((coarse - 1) / (fine - 1))).toBeCloseTo(2 - order, 1);
    expect(cubicAtOne(order, 1000, l1Histories["fast-l1"])).toBeCloseTo(fine, 11);
  },
);

test("an order above one is refused", () => {
  expect(() => cubicAtOne(1.5, 10, l1Histories.l1)).toThrow(/between 0 and 1/);
});
