import { poisson } from "../src/problems.mjs";

const { places, ...trial } = poisson(65, 2);

/** @type {import("../src/row").Comparison} */
export const row = {
  work: "Poisson, 65 × 65 points",
  ...trial,
  peers: [
    {
      name: "dense Kronecker solve in NumPy",
      must: 200,
      goal: 1000,
      python: "poisson_dense",
      input: { points: 65, places },
    },
  ],
};
