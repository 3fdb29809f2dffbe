import { scattered, solving } from "../src/problems.mjs";

const x = scattered(0, 1, 40);
const problem = { domain: { x: [0, 1] }, equation: "u'' + exp(u) = 0", conditions: ["u(0) = 0", "u(1) = 0"] };

/** The lower branch belongs to the smaller root of q = √2 cosh(q/4). */
let q = 0;
for (let step = 0; step < 50; step++) q = Math.SQRT2 * Math.cosh(q / 4);

/** @type {import("../src/row").Comparison} */
export const row = {
  work: "Bratu in 1D, to 1e-10",
  accuracy: 1e-10,
  exact: x.map((at) => -2 * Math.log(Math.cosh(((at - 0.5) * q) / 2) / Math.cosh(q / 4))),
  ...solving(
    problem,
    x.map((at) => ({ x: at })),
  ),
  peers: [{ name: "SciPy solve_bvp", must: 3, goal: 10, python: "bratu", input: { x } }],
};
