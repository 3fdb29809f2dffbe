import { solving } from "../src/problems.mjs";

const points = 128;
const y = [1.1, 1.4, 5.2, 0.2, 4.9, 2.5, 3.6, 4.1];
const places = [0.3, 1.7, 2.9, 3.3, 4.6, 5.1, 6, 1.2].map((x, k) => ({ x, y: y[k], t: 2 }));
const problem = {
  domain: { x: [0, "2*pi"], y: [0, "2*pi"], t: [0, 2] },
  periodic: ["x", "y"],
  equation: "u_t = 0.04*lap(u) + u - u^3",
  conditions: ["u(t=0) = 0.5*sin(x)*sin(y) + 0.2*cos(2x + y)"],
  times: [2],
  tolerance: 1e-9,
  method: { points },
};

/** @type {import("../src/row").Comparison} */
export const row = {
  work: "Allen–Cahn in 2D, periodic, 128 × 128, t = 2, to 1e-9",
  accuracy: 1e-9,
  // On the same grid, by the peer with 2000 steps.
  exact: [
    0.5588675358457275, 0.9527916180346508, -0.33987681754500965, 0.5549949752750647, 0.9504478888074481,
    -0.5319572126113045, -0.47563759956502577, -0.7780202089424287,
  ],
  ...solving(problem, places),
  peers: [{ name: "ETDRK4 on SciPy's FFT", must: 1, goal: 3, python: "allen_cahn_2d", input: { points, places } }],
};
