import { solving } from "../src/problems.mjs";

const points = 121;
const x = [-0.93, -0.57, -0.41, -0.12, 0.07, 0.31, 0.48, 0.86];
const problem = {
  domain: { x: [-1, 1], t: [0, 10] },
  equation: "u_t = 0.01*u_xx + u - u^3",
  conditions: ["u(x=-1) = -1", "u(x=1) = 1", "u(t=0) = 0.53*x + 0.47*sin(-1.5*pi*x)"],
  times: [10],
  method: { points },
};

/** @type {import("../src/row").Comparison} */
export const row = {
  work: "Allen–Cahn in 1D, 121 points, t = 10, to 1e-10",
  accuracy: 1e-10,
  // On the same grid, by SciPy's Radau at a tolerance of 3e-14.
  exact: [
    -0.9974207811086734, -0.62113168906041, 0.3628156402236677, 0.6567737109070657, -0.4375915581967648,
    -0.7600712322128834, 0.09939803981730627, 0.9921647471536988,
  ],
  ...solving(
    problem,
    x.map((at) => ({ x: at, t: 10 })),
  ),
  peers: [{ name: "SciPy LSODA", must: 2, goal: 5, python: "allen_cahn_1d", input: { points, x } }],
};
