import { poisson } from "../src/problems.mjs";

/** @type {import("../src/row").Growth} */
export const row = {
  work: "Poisson in a cube, n points a side",
  sizes: [73, 129],
  law: "n⁴",
  cost: (n) => n ** 4,
  memory: { law: "n³", cost: (n) => n ** 3 },
  mebibytes: 1024,
  trial: (n) => ({ ...poisson(n, 3), accuracy: 1e-9 }),
};
