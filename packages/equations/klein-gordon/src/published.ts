import type { Figure } from "@barycol/registry";

export type Row = readonly [
  example: string,
  table: string,
  points: number,
  end: number,
  norm: "max" | "norm",
  published: number | null,
  independent: number | null,
  kind: Figure["kind"],
];

/** From Wu, Wang & Zhang (2018). */
// biome-ignore format: one row of the paper to a line
export const rows: readonly Row[] = [
  ["ex1", "Table 1", 21, 1, "max", 7.9192e-13, 2.5713e-13, "rounding"],
  ["ex1", "Table 1", 21, 1, "norm", 1.5457e-12, 3.122e-13, "rounding"],
  ["ex1", "Table 1", 21, 3, "max", 1.0825e-13, 3.3773e-13, "rounding"],
  ["ex1", "Table 1", 21, 3, "norm", 2.301e-13, 5.0331e-13, "rounding"],
  ["ex1", "Table 1", 21, 5, "max", 3.9573e-13, 1.7045e-11, "rounding"],
  ["ex1", "Table 1", 21, 5, "norm", 7.6876e-13, 3.8733e-11, "rounding"],
  ["ex1", "Table 1", 21, 7, "max", 9.6356e-13, 4.4903e-13, "rounding"],
  ["ex1", "Table 1", 21, 7, "norm", 2.1556e-12, 8.5116e-13, "rounding"],
  ["ex1", "Table 1", 21, 10, "max", 2.4178e-10, 7.5776e-10, "irreproducible"],
  ["ex1", "Table 1", 21, 10, "norm", 5.8307e-10, 1.1679e-09, "irreproducible"],
  ["ex2", "Table 2", 21, 1, "max", 2.9723e-12, 1.984e-13, "rounding"],
  ["ex2", "Table 2", 21, 1, "norm", 6.5955e-12, 4.911e-13, "rounding"],
  ["ex2", "Table 2", 21, 2, "max", 3.0783e-13, 1.3647e-13, "rounding"],
  ["ex2", "Table 2", 21, 2, "norm", 6.1985e-13, 3.5481e-13, "rounding"],
  ["ex2", "Table 2", 21, 3, "max", 5.5911e-13, 1.1247e-12, "rounding"],
  ["ex2", "Table 2", 21, 3, "norm", 1.455e-12, 2.8579e-12, "rounding"],
  ["ex2", "Table 2", 21, 4, "max", 8.4829e-13, 1.8395e-13, "rounding"],
  ["ex2", "Table 2", 21, 4, "norm", 1.8202e-12, 3.9375e-13, "rounding"],
  ["ex2", "Table 2", 21, 5, "max", 9.6175e-12, 6.4684e-12, "rounding"],
  ["ex2", "Table 2", 21, 5, "norm", 2.3494e-11, 1.318e-11, "rounding"],
];
