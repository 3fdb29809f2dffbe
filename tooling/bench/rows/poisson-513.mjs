import { poisson } from "../src/problems.mjs";

const { places, ...trial } = poisson(513, 2);

/** @type {import("../src/row").Comparison} */
export const row = {
  work: "Poisson, 513 × 513 points",
  ...trial,
  peers: [
    {
      name: "fast diagonalisation in NumPy",
      must: 1,
      goal: 3,
      python: "poisson_diagonal",
      input: { points: 513, places },
    },
  ],
};
