import type { Example } from "@barycol/registry";

/** The right side of each example. */
export const KERNELS: Readonly<Record<string, string>> = {
  "ex1-model": "integral(1 - c*exp(-alpha*(Y - Y(s))/(Y(s) + Delta)), s, 0, t)",
  "ex1-tables": "integral(1 - c*exp(-alpha*(Y(s) - Y)/(Y + Delta)), s, 0, t)",
};

function example(id: string, title: string): Example {
  return { name: `volterra-muscle/${id}`, title, problem: { title, family: "muscle", equation: `Y = ${KERNELS[id]}` } };
}

export const examples: readonly Example[] = [
  example("ex1-model", "The force of a muscle"),
  example("ex1-tables", "The exchanged kernel behind the paper's tables"),
];
