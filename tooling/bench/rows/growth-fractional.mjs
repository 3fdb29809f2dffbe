import { scattered, solving } from "../src/problems.mjs";

const places = scattered(0, 1, 20).map((x) => ({ x, y: 0.4, t: 1 }));
// The first example of Huang & Weng (2024), whose solution is t⁵ sin(πx) sin(πy).
const problem = {
  domain: { x: [0, 1], y: [0, 1], t: [0, 1] },
  definitions: { S: "sin(pi*x)*sin(pi*y)", G: "(120/gamma(5.5)*t^4.5 + (0.02*pi^2 - 1)*t^5)*S + (t^5*S)^3" },
  equation: "caputo(u, t, 0.5) = 0.01*lap(u) + u - u^3 + G",
  conditions: ["u = 0 on boundary", "u(t=0) = 0"],
  times: [1],
};

/** @type {import("../src/row").Growth} */
export const row = {
  work: "fractional steps, fast L1",
  sizes: [4000, 40_000],
  law: "K log K",
  cost: (steps) => steps * Math.log(steps),
  memory: { law: "log K", cost: Math.log },
  most: { time: 15, memory: 1.5 },
  trial: (steps) => ({
    ...solving({ ...problem, method: { points: 13, time: "fast-l1", steps, stabilizer: 3 } }, places),
    exact: places.map(({ x, y }) => Math.sin(Math.PI * x) * Math.sin(Math.PI * y)),
    // The scheme is of order 2 − α.
    accuracy: 3 * steps ** -1.5,
  }),
};
