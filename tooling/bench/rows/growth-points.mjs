import { solve } from "barycol";
import { scattered } from "../src/problems.mjs";

const solution = solve({
  domain: { x: [0, 20] },
  equation: "u'' + u = 0",
  conditions: ["u(0) = 0", "u(20) = sin(20)"],
});

/** @type {import("../src/row").Growth<Float64Array>} */
export const row = {
  work: "points evaluated",
  sizes: [200_000, 2_000_000],
  law: "linear",
  cost: (count) => count,
  memory: { law: "linear", cost: (count) => count },
  trial(count) {
    const x = Float64Array.from(scattered(0, 20, count));
    return {
      run: () => solution.evaluateMany("u", { x }),
      answer: (found) => found,
      exact: x.map(Math.sin),
      accuracy: 1e-10,
    };
  },
};
