import type { Linearization } from "@barycol/discretization";
import { leavesOf } from "@barycol/expression";
import { normMax } from "@barycol/linalg";
import type { Evolution } from "../evolution";
import type { SpaceStatement } from "./statement";

/** Unknowns such as a potential that appear only under derivatives in space, and so are decided only up to a constant. */
export function floatingUnknowns({ orders }: Evolution, { equations, conditions }: SpaceStatement): number[] {
  const leaves = leavesOf([...equations, ...conditions].map(({ residual }) => residual));
  const isHeld = (k: number): boolean =>
    leaves.some((leaf) => leaf.kind !== "unknown" || (leaf.index === k && !leaf.orders.some(Boolean)));
  return orders.flatMap((order, k) => (order > 0 || isHeld(k) ? [] : [k]));
}

/** A slight term in the Jacobian alone keeps that constant where it started, and leaves the equations as they are. */
export function anchored(
  { problem, time }: Evolution,
  floating: readonly number[],
  { system, forms }: Linearization,
): Linearization {
  const longest = Math.max(0, ...problem.variables.slice(0, time).map(({ from, to }) => to - from));
  return {
    system,
    forms: forms.map((form, k) => {
      const own = floating.includes(k) ? form.terms.find(({ unknown }) => unknown === k) : undefined;
      if (!own) return form;
      const { orders, coefficient } = own;
      const size =
        (typeof coefficient === "number" ? Math.abs(coefficient) : normMax(coefficient)) /
        longest ** orders.reduce((sum, order) => sum + order);
      return {
        ...form,
        terms: [...form.terms, { unknown: k, orders: orders.map(() => 0), power: 0, coefficient: 1e-2 * size }],
      };
    }),
  };
}
