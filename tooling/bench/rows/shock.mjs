import { scattered, solving } from "../src/problems.mjs";

const eps = 1e-6;
const x = [...scattered(-1, 1, 20), ...scattered(-0.006, 0.006, 40)];
const problem = {
  domain: { x: [-1, 1] },
  parameters: { eps },
  equation: "eps*u'' + x*u' = -eps*pi^2*cos(pi*x) - pi*x*sin(pi*x)",
  conditions: ["u(-1) = -2", "u(1) = 0"],
};

/**
 * By the series (2/√π) e^(−z²) Σ 2ᵏ z²ᵏ⁺¹ / (2k + 1)!!, whose terms have one sign.
 * @param {number} z
 * @returns {number}
 */
function erf(z) {
  if (Math.abs(z) > 6) return Math.sign(z);
  let sum = 0;
  for (let k = 0, term = z; k < 200; k++, term *= (2 * z * z) / (2 * k + 1)) sum += term;
  return (2 / Math.sqrt(Math.PI)) * Math.exp(-z * z) * sum;
}

/** @type {import("../src/row").Comparison} */
export const row = {
  work: "shock layer, eps = 1e-6, to 1e-10",
  accuracy: 1e-10,
  exact: x.map((at) => Math.cos(Math.PI * at) + erf(at / Math.sqrt(2 * eps))),
  ...solving(
    problem,
    x.map((at) => ({ x: at })),
  ),
  peers: [{ name: "SciPy solve_bvp", must: 30, goal: 200, python: "shock", input: { eps, x } }],
};
