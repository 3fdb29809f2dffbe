import type { Method } from "@barycol/problem";
import type { Figure } from "@barycol/registry";

export type Row = readonly [
  example: string,
  table: string,
  method: Method,
  published: number | null,
  independent: number | null,
  kind: Figure["kind"],
];

/** The papers have pictures only, so every figure is that of an independent implementation. */
// biome-ignore format: one row of the paper to a line
export const rows: readonly Row[] = [
  ["preconditioning-decomposition/advection", "Figure 1", {"time": "rk4", "points": 9, "steps": 46}, null, 0.00179, "truncation"],
  ["preconditioning-decomposition/advection", "Figure 1", {"time": "rk4", "points": 13, "steps": 102}, null, 6.63e-07, "truncation"],
  ["preconditioning-decomposition/advection", "Figure 1", {"time": "rk4", "points": 17, "steps": 182}, null, 1.29e-08, "truncation"],
  ["preconditioning-decomposition/advection", "Figure 1", {"time": "rk4", "points": 25, "steps": 408}, null, 1.16e-09, "truncation"],
  ["preconditioning-decomposition/advection", "Figure 1", {"time": "rk4", "points": 33, "steps": 725}, null, 2.08e-10, "truncation"],
  ["preconditioning-decomposition/advection", "Figure 1", {"time": "rk4", "points": 65, "steps": 2897}, null, 3.26e-12, "truncation"],
  ["preconditioning-decomposition/advection", "Figure 1", {"time": "rk4", "points": 9, "steps": 182, "pieces": {"x": 2}, "join": "upwind"}, null, 2.75e-06, "truncation"],
  ["preconditioning-decomposition/advection", "Figure 1", {"time": "rk4", "points": 17, "steps": 725, "pieces": {"x": 2}, "join": "upwind"}, null, 1.02e-10, "truncation"],
  ["preconditioning-decomposition/advection", "Figure 1", {"time": "rk4", "points": 9, "steps": 725, "pieces": {"x": 4}, "join": "upwind"}, null, 1.36e-08, "truncation"],
  ["preconditioning-decomposition/advection", "Figure 1", {"time": "rk4", "points": 17, "steps": 2897, "pieces": {"x": 4}, "join": "upwind"}, null, 8e-13, "truncation"],
  ["preconditioning-decomposition/advection", "Figure 1", {"time": "rk4", "points": 9, "steps": 2897, "pieces": {"x": 8}, "join": "upwind"}, null, 5.29e-11, "truncation"],
  ["preconditioning-decomposition/advection", "beyond the paper", {"time": "space-time", "points": {"x": 17, "t": 13}}, null, 8.6e-11, "truncation"],
  ["preconditioning-decomposition/advection", "beyond the paper", {"time": "space-time", "points": {"x": 21, "t": 17}}, null, 8.55e-15, "rounding"],
  ["preconditioning-decomposition/outflow", "Figure 2", {"time": "rk4", "points": 9, "steps": 453}, null, 1.86e-07, "truncation"],
  ["preconditioning-decomposition/outflow", "Figure 2", {"time": "rk4", "points": 13, "steps": 679}, null, 1.05e-10, "truncation"],
  ["preconditioning-decomposition/outflow", "Figure 2", {"time": "rk4", "points": 17, "steps": 906}, null, 1.63e-13, "truncation"],
  ["preconditioning-decomposition/outflow", "Figure 2", {"time": "rk4", "points": 25, "steps": 1358}, null, 3.52e-14, "rounding"],
  ["preconditioning-decomposition/outflow", "Figure 2", {"time": "rk4", "points": 33, "steps": 1811}, null, 1.11e-14, "rounding"],
  ["preconditioning-decomposition/outflow", "Figure 2", {"time": "rk4", "points": 65, "steps": 3621}, null, 7.13e-16, "rounding"],
  ["preconditioning-decomposition/outflow", "Figure 2", {"time": "rk4", "points": 9, "steps": 906, "pieces": {"x": 2}, "join": "upwind"}, null, 2.67e-10, "truncation"],
  ["preconditioning-decomposition/outflow", "Figure 2", {"time": "rk4", "points": 17, "steps": 1811, "pieces": {"x": 2}, "join": "upwind"}, null, 1.11e-14, "rounding"],
  ["preconditioning-decomposition/outflow", "Figure 2", {"time": "rk4", "points": 9, "steps": 1811, "pieces": {"x": 4}, "join": "upwind"}, null, 5.29e-12, "truncation"],
  ["preconditioning-decomposition/outflow", "Figure 2", {"time": "rk4", "points": 17, "steps": 3621, "pieces": {"x": 4}, "join": "upwind"}, null, 7.02e-16, "rounding"],
  ["preconditioning-decomposition/outflow", "Figure 2", {"time": "rk4", "points": 9, "steps": 3621, "pieces": {"x": 8}, "join": "upwind"}, null, 2.51e-14, "rounding"],
  ["differencing-twist/outflow", "Figure 23", {"points": 9, "differentiation": "negative-sum"}, null, 1.8e-05, "truncation"],
  ["differencing-twist/outflow", "Figure 23", {"points": 13, "differentiation": "negative-sum"}, null, 7.38e-09, "truncation"],
  ["differencing-twist/outflow", "Figure 23", {"points": 17, "differentiation": "negative-sum"}, null, 5.29e-13, "truncation"],
  ["differencing-twist/outflow", "Figure 23", {"points": 33, "differentiation": "negative-sum"}, null, 9.88e-15, "rounding"],
  ["differencing-twist/outflow", "Figure 23", {"points": 129, "differentiation": "negative-sum"}, null, 8.3e-13, "rounding"],
];
