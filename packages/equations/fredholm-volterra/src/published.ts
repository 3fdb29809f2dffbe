import type { Figure } from "@barycol/registry";

export type Row = readonly [
  example: string,
  table: string,
  points: number,
  blend: number | null,
  quadrature: "gauss-jacobi" | "gauss-legendre",
  quadraturePoints: number,
  boundary: "replace" | "append",
  at: number,
  published: number | null,
  independent: number,
  kind: Figure["kind"],
];

/** From Li, Zhao & Su (2023), on equispaced nodes. No blend stands for the Lagrange basis. */
// biome-ignore format: one row to a line
export const rows: readonly Row[] = [
  ["ex1", "Table 1", 6, null, "gauss-jacobi", 6, "replace", 1.0, 2.2204e-15, 1.1102e-16, "rounding"],
  ["ex1", "Table 1", 11, null, "gauss-jacobi", 6, "replace", 0.2, 2.0154e-13, 1.1505e-14, "rounding"],
  ["ex1", "Table 1", 11, null, "gauss-jacobi", 6, "replace", 1.0, 1.9784e-13, 2.1871e-14, "rounding"],
  ["ex1", "Table 1", 21, null, "gauss-jacobi", 6, "replace", 0.2, 2.9617e-08, 1.3067e-08, "rounding"],
  ["ex1", "Table 1", 21, null, "gauss-jacobi", 6, "replace", 1.0, 1.3536e-06, 6.0363e-07, "rounding"],
  ["ex1", "Table 2", 6, 3, "gauss-jacobi", 6, "replace", 1.0, 8.8818e-16, 1.1102e-15, "rounding"],
  ["ex1", "Table 2", 11, 3, "gauss-jacobi", 6, "replace", 0.8, 2.9976e-15, 2.7756e-15, "rounding"],
  ["ex1", "Table 2", 21, 3, "gauss-jacobi", 6, "replace", 0.4, 2.8449e-15, 9.6589e-15, "rounding"],
  ["ex1", "Table 2", 21, 3, "gauss-jacobi", 6, "replace", 1.0, 2.407e-13, 3.8503e-13, "rounding"],
  ["ex1", "Table 3", 6, null, "gauss-legendre", 6, "replace", 0.2, 2.0293e-05, 2.0293e-05, "truncation"],
  ["ex1", "Table 3", 6, null, "gauss-legendre", 6, "replace", 0.6, 0.00054791, 0.00054791, "truncation"],
  ["ex1", "Table 3", 6, null, "gauss-legendre", 6, "replace", 1.0, 0.0025366, 0.0025366, "truncation"],
  ["ex1", "Table 3", 11, null, "gauss-legendre", 6, "replace", 0.4, 0.00016234, 0.00016234, "truncation"],
  ["ex1", "Table 3", 11, null, "gauss-legendre", 6, "replace", 1.0, 0.0025366, 0.0025366, "truncation"],
  ["ex1", "Table 3", 21, null, "gauss-legendre", 6, "replace", 1.0, 0.0025369, 0.0025378, "truncation"],
  ["ex2", "Table 4", 6, null, "gauss-jacobi", 3, "replace", 0.4, 7.0777e-16, 1.7625e-15, "rounding"],
  ["ex2", "Table 4", 6, null, "gauss-jacobi", 3, "replace", 1.0, 1.2212e-15, 1.2212e-15, "rounding"],
  ["ex2", "Table 4", 6, null, "gauss-jacobi", 5, "replace", 1.0, 2.2204e-16, 6.6613e-16, "rounding"],
  ["ex2", "Table 4", 6, null, "gauss-jacobi", 10, "replace", 1.0, 3.3307e-16, 3.3307e-15, "rounding"],
  ["ex2", "Table 5", 6, 3, "gauss-jacobi", 3, "replace", 0.8, 2.2204e-16, 8.8818e-16, "rounding"],
  ["ex2", "Table 5", 6, 3, "gauss-jacobi", 5, "replace", 1.0, 1.1102e-15, 5.5511e-16, "rounding"],
  ["ex2", "Table 5", 6, 3, "gauss-jacobi", 10, "replace", 0.4, 4.5797e-16, 4.7184e-16, "rounding"],
  ["ex2", "Table 5", 6, 3, "gauss-jacobi", 10, "replace", 1.0, 6.6613e-16, 2.2204e-16, "rounding"],
  ["ex2", "Table 6", 6, null, "gauss-jacobi", 3, "append", 0.4, 9.0206e-16, 3.4694e-16, "rounding"],
  ["ex2", "Table 6", 6, null, "gauss-jacobi", 3, "append", 1.0, 1.7764e-15, 1.5543e-15, "rounding"],
  ["ex2", "Table 6", 6, null, "gauss-jacobi", 5, "append", 1.0, 5.5511e-16, 8.8818e-16, "rounding"],
  ["ex2", "Table 6", 6, null, "gauss-jacobi", 10, "append", 1.0, 1.4433e-15, 7.7716e-16, "rounding"],
  ["ex3", "Table 7", 6, null, "gauss-jacobi", 3, "replace", 0.4, 5.9952e-15, 5.5511e-15, "rounding"],
  ["ex3", "Table 7", 6, null, "gauss-jacobi", 3, "replace", 1.0, 1.4211e-14, 2.2204e-15, "rounding"],
  ["ex3", "Table 7", 6, null, "gauss-jacobi", 5, "replace", 1.0, 3.9968e-15, 1.1102e-15, "rounding"],
  ["ex3", "Table 7", 6, null, "gauss-jacobi", 10, "replace", 1.0, 1.1546e-14, 4.885e-15, "rounding"],
  ["ex3", "Table 8", 6, 3, "gauss-jacobi", 3, "replace", 0.8, 1.9984e-15, 1.2879e-14, "rounding"],
  ["ex3", "Table 8", 6, 3, "gauss-jacobi", 3, "replace", 1.0, 1.3323e-15, 5.7732e-15, "rounding"],
  ["ex3", "Table 8", 6, 3, "gauss-jacobi", 5, "replace", 1.0, 6.6613e-16, 4.4409e-16, "rounding"],
  ["ex3", "Table 8", 6, 3, "gauss-jacobi", 10, "replace", 1.0, 5.3291e-15, 6.6613e-16, "rounding"],
  ["ex4", "Table 9", 11, null, "gauss-jacobi", 3, "replace", 0.6, 2.3869e-10, 2.378e-10, "truncation"],
  ["ex4", "Table 9", 11, null, "gauss-jacobi", 3, "replace", 0.8, 2.7404e-09, 2.7332e-09, "truncation"],
  ["ex4", "Table 9", 11, null, "gauss-jacobi", 3, "replace", 1.0, 1.7312e-08, 1.7292e-08, "truncation"],
  ["ex4", "Table 9", 11, null, "gauss-jacobi", 5, "replace", 1.0, 1.093e-12, 8.1379e-13, "rounding"],
  ["ex4", "Table 9", 11, null, "gauss-jacobi", 10, "replace", 1.0, 1.4452e-12, 1.8285e-12, "rounding"],
  ["ex4", "Table 10", 11, 9, "gauss-jacobi", 3, "replace", 0.6, 2.3779e-10, 2.3779e-10, "truncation"],
  ["ex4", "Table 10", 11, 9, "gauss-jacobi", 3, "replace", 0.8, 2.7337e-09, 2.7319e-09, "truncation"],
  ["ex4", "Table 10", 11, 9, "gauss-jacobi", 3, "replace", 1.0, 1.7293e-08, 1.7288e-08, "truncation"],
  ["ex4", "Table 10", 11, 9, "gauss-jacobi", 5, "replace", 1.0, 8.2778e-13, 4.4098e-13, "rounding"],
  ["ex4", "Table 10", 11, 9, "gauss-jacobi", 10, "replace", 1.0, 1.3872e-12, 1.6396e-12, "rounding"],
];

export type SingularRow = readonly [
  example: string,
  points: number,
  power: number | null,
  published: number | null,
  independent: number,
  kind: Figure["kind"],
];

/** Solutions like t^alpha, which are not in the paper: by its scheme, or by the integral form with the map t = z^power. */
// biome-ignore format: one row to a line
export const singularRows: readonly SingularRow[] = [
  ["extra-singular", 11, null, null, 0.0074591, "truncation"],
  ["extra-singular", 41, null, null, 0.00094087, "truncation"],
  ["extra-singular", 8, 5.333333333333333, null, 1.1102e-15, "rounding"],
  ["extra-unit-forcing", 11, null, null, 0.00099434, "truncation"],
  ["extra-unit-forcing", 41, null, null, 0.00013515, "truncation"],
  ["extra-unit-forcing", 16, 5.333333333333333, null, 1.554e-06, "truncation"],
  ["extra-unit-forcing", 24, 5.333333333333333, null, 5.1373e-09, "truncation"],
  ["extra-unit-forcing", 36, 5.333333333333333, null, 6.5503e-14, "rounding"],
];
