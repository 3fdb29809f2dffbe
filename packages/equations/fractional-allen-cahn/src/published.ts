import type { Figure } from "@barycol/registry";

export type Row = readonly [
  table: string,
  alpha: number,
  scheme: string,
  steps: number,
  published: number | null,
  independent: number,
  kind: Figure["kind"],
];

/** From Huang & Weng (2024), all for its first example. */
// biome-ignore format: one row to a line
export const rows: readonly Row[] = [
  ["Table 1", 0.2, "l1", 2500, 9.9605e-07, 9.9605e-07, "truncation"],
  ["Table 1", 0.2, "l1", 5000, 2.7967e-07, 2.7967e-07, "truncation"],
  ["Table 1", 0.2, "l1", 10000, 7.8708e-08, 7.8708e-08, "truncation"],
  ["Table 1", 0.2, "l1", 20000, 2.2201e-08, 2.2201e-08, "truncation"],
  ["Table 1", 0.2, "fast-l1", 2500, 9.9605e-07, 9.9605e-07, "truncation"],
  ["Table 1", 0.2, "fast-l1", 5000, 2.7968e-07, 2.7967e-07, "truncation"],
  ["Table 1", 0.2, "fast-l1", 10000, 7.8691e-08, 7.8708e-08, "truncation"],
  ["Table 1", 0.2, "fast-l1", 20000, 2.2249e-08, 2.2201e-08, "truncation"],
  ["Table 2", 0.5, "l1", 2500, 1.4079e-05, 1.4079e-05, "truncation"],
  ["Table 2", 0.5, "l1", 5000, 5.032e-06, 5.032e-06, "truncation"],
  ["Table 2", 0.5, "l1", 10000, 1.7927e-06, 1.7927e-06, "truncation"],
  ["Table 2", 0.5, "l1", 20000, 6.3748e-07, 6.3748e-07, "truncation"],
  ["Table 2", 0.5, "fast-l1", 2500, 1.4079e-05, 1.4079e-05, "truncation"],
  ["Table 2", 0.5, "fast-l1", 5000, 5.032e-06, 5.032e-06, "truncation"],
  ["Table 2", 0.5, "fast-l1", 10000, 1.7927e-06, 1.7927e-06, "truncation"],
  ["Table 2", 0.5, "fast-l1", 20000, 6.3748e-07, 6.3748e-07, "truncation"],
  ["Table 3", 0.8, "l1", 2500, 0.00019463, 0.00019463, "truncation"],
  ["Table 3", 0.8, "l1", 5000, 8.4888e-05, 8.4888e-05, "truncation"],
  ["Table 3", 0.8, "l1", 10000, 3.6992e-05, 3.6992e-05, "truncation"],
  ["Table 3", 0.8, "l1", 20000, 1.6112e-05, 1.6112e-05, "truncation"],
  ["Table 3", 0.8, "fast-l1", 2500, 0.00019463, 0.00019463, "truncation"],
  ["Table 3", 0.8, "fast-l1", 5000, 8.4888e-05, 8.4888e-05, "truncation"],
  ["Table 3", 0.8, "fast-l1", 10000, 3.6992e-05, 3.6992e-05, "truncation"],
  ["Table 3", 0.8, "fast-l1", 20000, 1.6112e-05, 1.6112e-05, "truncation"],
];

/** The paper has only pictures of its other examples. These values are from an independent implementation. */
// biome-ignore format: one row to a line
export const references: readonly (readonly [example: string, alpha: number, quantity: "corner" | "energy", time: number, value: number])[] = [
  ["ex2", 0.2, "corner", 3, 0.0431208241],
  ["ex2", 0.5, "corner", 3, 0.0313766644],
  ["ex2", 0.8, "corner", 3, 0.0184905159],
  ["ex2", 0.99, "corner", 3, 0.0092547327],
  ["ex2", 0.2, "energy", 3, 0.25018064],
  ["ex2", 0.5, "energy", 3, 0.25009561],
  ["ex2", 0.8, "energy", 3, 0.25003319],
  ["ex2", 0.99, "energy", 3, 0.25000831],
  ["ex3", 0.5, "energy", 15, 0.2973],
  ["ex3", 0.7, "energy", 15, 0.17709],
  ["ex3", 0.9, "energy", 15, 0.11506],
  ["ex4", 0.5, "energy", 15, 0.56644],
  ["ex4", 0.7, "energy", 15, 0.45004],
  ["ex4", 0.9, "energy", 15, 0.27747],
  ["ex5", 0.5, "energy", 10, 0.644341],
  ["ex5", 0.7, "energy", 10, 0.63275],
  ["ex5", 0.9, "energy", 10, 0.630299],
];
