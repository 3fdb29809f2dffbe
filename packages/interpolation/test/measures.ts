import type { Interval } from "@barycol/nodes";
import { equispacedNodes } from "@barycol/nodes";

export type Real = (x: number) => number;

export const runge: Real = (x) => 1 / (1 + 25 * x * x);

export function largestError(ours: Real, exact: Real, interval: Interval = [-1, 1]): number {
  return Math.max(...equispacedNodes(401, interval).nodes.map((x) => Math.abs(ours(x) - exact(x))));
}

export const codes = ({ warnings }: { warnings: readonly { code: string }[] }): string[] =>
  warnings.map(({ code }) => code);

/** Repeatable scatter in [-1, 1]. */
export const scatter = (j: number): number => 2 * Math.abs((Math.sin(j + 1) * 43758.5453) % 1) - 1;
