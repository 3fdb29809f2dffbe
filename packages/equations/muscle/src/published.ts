import type { Figure } from "@barycol/registry";

export type Row = readonly [
  example: string,
  table: string,
  delta: number,
  points: number,
  blend: number,
  at: number | "max",
  published: number | null,
  independent: number,
  kind: Figure["kind"],
];

/** The residuals of Torkaman, Heydari & Loghmani (2023). Its intervals are given as points. */
// biome-ignore format: one row to a line
export const rows: readonly Row[] = [
  ["ex1-model", "Table 2", 10, 5, 3, "max", 0.000191, 0.0017674, "irreproducible"],
  ["ex1-model", "Table 2", 10, 17, 3, "max", 1.67e-06, 9.4328e-06, "irreproducible"],
  ["ex1-model", "Table 2", 10, 65, 3, "max", 7.8e-09, 4.8834e-08, "irreproducible"],
  ["ex1-model", "Table 2", 10, 5, 2, "max", 0.00101, 0.0066126, "irreproducible"],
  ["ex1-model", "Table 2", 10, 17, 2, "max", 1.86e-05, 0.00011357, "irreproducible"],
  ["ex1-model", "Table 2", 10, 65, 2, "max", 2.9e-07, 1.7104e-06, "irreproducible"],
  ["ex1-tables", "Table 1", 2, 21, 19, 1, 3.98e-09, 3.9839e-09, "truncation"],
  ["ex1-tables", "Table 1", 2, 21, 19, 5, 3.69e-09, 3.6904e-09, "truncation"],
  ["ex1-tables", "Table 1", 2, 21, 19, 9, 3.51e-09, 3.514e-09, "truncation"],
  ["ex1-tables", "Table 1", 2, 21, 19, 10, 2.44e-09, 2.442e-09, "truncation"],
  ["ex1-tables", "Table 1", 5, 21, 19, 1, 9.53e-13, 9.5318e-13, "rounding"],
  ["ex1-tables", "Table 1", 5, 21, 19, 5, 9.14e-13, 9.1358e-13, "rounding"],
  ["ex1-tables", "Table 1", 5, 21, 19, 10, 4.74e-13, 4.7397e-13, "rounding"],
  ["ex1-tables", "Table 1", 10, 21, 19, 1, 1.67e-16, 1.6661e-16, "rounding"],
  ["ex1-tables", "Table 1", 10, 21, 19, 5, 1.63e-16, 1.629e-16, "rounding"],
  ["ex1-tables", "Table 1", 10, 21, 19, 10, 3.33e-16, 6.2891e-17, "rounding"],
  ["ex1-tables", "Table 2", 10, 5, 3, "max", 0.000191, 0.00019338, "truncation"],
  ["ex1-tables", "Table 2", 10, 9, 3, "max", 2.09e-05, 2.1013e-05, "truncation"],
  ["ex1-tables", "Table 2", 10, 17, 3, "max", 1.67e-06, 1.67e-06, "truncation"],
  ["ex1-tables", "Table 2", 10, 33, 3, "max", 1.2e-07, 1.1782e-07, "truncation"],
  ["ex1-tables", "Table 2", 10, 65, 3, "max", 7.8e-09, 7.815e-09, "truncation"],
  ["ex1-tables", "Table 2", 10, 5, 2, "max", 0.00101, 0.0010131, "truncation"],
  ["ex1-tables", "Table 2", 10, 9, 2, "max", 0.000138, 0.00013809, "truncation"],
  ["ex1-tables", "Table 2", 10, 17, 2, "max", 1.86e-05, 1.8603e-05, "truncation"],
  ["ex1-tables", "Table 2", 10, 33, 2, "max", 2.46e-06, 2.3699e-06, "truncation"],
  ["ex1-tables", "Table 2", 10, 65, 2, "max", 2.9e-07, 3.0242e-07, "truncation"],
];

/** Y(10) for both kernels to twelve decimals, from independent piecewise collocation and an extrapolated trapezoidal rule. */
export const forces: readonly (readonly [example: string, delta: number, force: number])[] = [
  ["ex1-model", 2, 5.92446555579],
  ["ex1-model", 5, 4.799050062668],
  ["ex1-model", 10, 2.30333631722],
  ["ex1-tables", 2, 0.373570150128],
  ["ex1-tables", 5, 0.557765811766],
  ["ex1-tables", 10, 0.696189538326],
];

/** The error of an independent marching on Chebyshev pieces, against a finer run. */
export const marchingErrors: readonly (readonly [delta: number, error: number])[] = [
  [2, 2.387e-14],
  [5, 1.4433e-14],
  [10, 4.4409e-15],
];
