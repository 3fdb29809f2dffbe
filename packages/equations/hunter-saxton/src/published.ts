import type { Figure } from "@barycol/registry";

export type Row = readonly [
  example: string,
  table: string,
  points: number,
  end: number,
  /** A norm over the nodes, or one node to four decimals. */
  where: "max" | "norm" | number,
  published: number | null,
  independent: number | null,
  kind: Figure["kind"],
];

/** From Wu, Wang & Zhang (2018). */
// biome-ignore format: one row of the paper to a line
export const rows: readonly Row[] = [
  ["ex3", "Table 3", 16, 1, 0.0432, 3.5e-13, 8.2191e-14, "rounding"],
  ["ex3", "Table 3", 16, 1, 0.3455, 8.36e-12, 1.0395e-12, "rounding"],
  ["ex3", "Table 3", 16, 1, 0.75, 7.97e-12, 2.3245e-12, "rounding"],
  ["ex3", "Table 3", 16, 1, 1.0, 1.053e-11, 3.0538e-12, "rounding"],
  ["ex3", "Table 4", 16, 0.1, 0.0432, 7.09e-14, 1.2657e-14, "rounding"],
  ["ex3", "Table 4", 16, 0.1, 0.3455, 2.666e-13, 1.0525e-13, "rounding"],
  ["ex3", "Table 4", 16, 0.1, 0.75, 1.499e-13, 2.2116e-13, "rounding"],
  ["ex3", "Table 4", 16, 0.1, 1.0, 2.98e-14, 3.0265e-13, "rounding"],
  ["ex4", "Table 5", 16, 0.01, "max", 2.137e-10, 1.9282e-12, "irreproducible"],
  ["ex4", "Table 5", 20, 0.01, "max", 3.395e-11, 6.1284e-14, "rounding"],
  ["ex4", "Table 5", 24, 0.01, "max", 2.5417e-11, 1.3678e-13, "rounding"],
  ["ex4", "Table 5", 16, 0.1, "max", 9.2474e-10, 2.4469e-11, "irreproducible"],
  ["ex4", "Table 5", 20, 0.1, "max", 2.5642e-12, 8.6597e-14, "rounding"],
  ["ex4", "Table 5", 24, 0.1, "max", 3.3769e-12, 1.0791e-13, "rounding"],
  ["ex4", "Table 5", 16, 1, "max", 9.8737e-09, 2.4889e-09, "irreproducible"],
  ["ex4", "Table 5", 16, 1, "norm", 2.5369e-08, 7.4191e-09, "irreproducible"],
  ["ex4", "Table 5", 20, 1, "max", 8.4526e-11, 2.4278e-11, "irreproducible"],
  ["ex4", "Table 5", 20, 1, "norm", 2.4854e-10, 7.9365e-11, "irreproducible"],
  ["ex4", "Table 5", 24, 1, "max", 2.5882e-12, 2.8568e-12, "rounding"],
  ["ex4", "Table 5", 24, 1, "norm", 6.6491e-12, 7.5772e-12, "rounding"],
];
