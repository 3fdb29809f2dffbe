/** @type {import("../src/row").StartUp} */
export const row = {
  work: "barycol solve, a small file",
  command: ["apps/cli/dist/main.js", "solve", "tooling/bench/rows/start-up.yaml", "--at", "x=0.3", "--json"],
  most: 4,
  accuracy: 1e-10,
  exact: [1 / 1.3],
  answer: (printed) => [JSON.parse(printed).values[0].u],
};
