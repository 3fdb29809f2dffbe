import { poisson } from "../src/problems.mjs";

/** @type {import("../src/row").Growth} */
export const row = {
  work: "Poisson in a square, n points a side",
  sizes: [477, 1025],
  law: "n³",
  cost: (n) => n ** 3,
  memory: { law: "n²", cost: (n) => n ** 2 },
  mebibytes: 1024,
  trial: (n) => ({ ...poisson(n, 2), accuracy: 1e-9 }),
};
