import { scattered, solving } from "../src/problems.mjs";

const places = scattered(0, 100, 20).map((x) => ({ x }));
const problem = {
  domain: { x: [0, 100] },
  equation: "u'' - (2 + cos(x))*u = -(3 + cos(x))*sin(x)",
  conditions: ["u(0) = 0", "u(100) = sin(100)"],
};

/** @type {import("../src/row").Growth} */
export const row = {
  work: "one variable, in pieces of 16 points",
  sizes: [200, 2000],
  law: "linear",
  cost: (pieces) => pieces,
  memory: { law: "linear", cost: (pieces) => pieces },
  trial: (pieces) => ({
    ...solving({ ...problem, method: { pieces, points: 16 } }, places),
    exact: places.map(({ x }) => Math.sin(x)),
    accuracy: 1e-9,
  }),
};
