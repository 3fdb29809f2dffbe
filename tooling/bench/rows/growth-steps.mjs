import { scattered, solving } from "../src/problems.mjs";

const places = scattered(0, 1, 20).map((x) => ({ x, t: 1 }));
const problem = {
  domain: { x: [0, 1], t: [0, 1] },
  equation: "u_t = u_xx/pi^2",
  conditions: ["u = 0 on boundary", "u(t=0) = sin(pi*x)"],
  times: [1],
};

/** @type {import("../src/row").Growth} */
export const row = {
  work: "time steps, with `times` given",
  sizes: [2000, 20_000],
  law: "linear",
  cost: (steps) => steps,
  memory: { law: "constant", cost: () => 1 },
  trial: (steps) => ({
    ...solving({ ...problem, method: { points: 33, time: "radau", steps } }, places),
    exact: places.map(({ x }) => Math.sin(Math.PI * x) / Math.E),
    accuracy: 1e-9,
  }),
};
