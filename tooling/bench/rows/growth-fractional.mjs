import { scattered, solving } from "../src/problems.mjs";

const places = scattered(0, 1, 20).map((x) => ({ x, t: 1 }));
const problem = {
  domain: { x: [0, 1], t: [0, 1] },
  equation: "caputo(u, t, 0.5) = u_xx + (2*t^1.5/gamma(2.5) + pi^2*t^2)*sin(pi*x)",
  conditions: ["u = 0 on boundary", "u(t=0) = 0"],
  times: [1],
};

/** @type {import("../src/row").Growth} */
export const row = {
  work: "fractional steps, fast L1",
  sizes: [5000, 50_000],
  law: "K log K",
  cost: (steps) => steps * Math.log(steps),
  trial: (steps) => ({
    ...solving({ ...problem, method: { points: 17, time: "fast-l1", steps } }, places),
    exact: places.map(({ x }) => Math.sin(Math.PI * x)),
    // The scheme is of order 2 − α.
    accuracy: steps ** -1.5,
  }),
};
