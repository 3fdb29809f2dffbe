import { type Basis, basisRow } from "./basis";

/** With more gaps than this, only the outer ones, the widest and an even spread of the rest are looked at. */
const MOST_GAPS = 96;
const FRACTIONS = [0.15, 0.25, 0.5, 0.75, 0.85];

/** Past this, rounding hides the true figure. */
export const LEBESGUE_CEILING = 1e15;

/** Σ |ℓⱼ(x)|: by how much errors in the values can grow at x. */
export function lebesgueFunction(basis: Basis, x: number, row?: Float64Array): number {
  const cardinals = basisRow(basis, x, 0, row);
  let sum = 0;
  for (let j = 0; j < cardinals.length; j++) sum += Math.abs(cardinals[j]);
  return Number.isNaN(sum) ? LEBESGUE_CEILING : Math.min(sum, LEBESGUE_CEILING);
}

/** The largest factor by which errors in the values grow between the nodes. It is sampled, and capped at 1e15. */
export function lebesgueConstant(basis: Basis): number {
  const { nodes, period } = basis;
  const ends = period === undefined ? nodes : [...nodes, nodes[0] + period];
  const width = (gap: number): number => ends[gap + 1] - ends[gap];
  const all = Array.from({ length: ends.length - 1 }, (_, gap) => gap);
  const stride = Math.ceil(all.length / MOST_GAPS);
  const gaps = new Set(all.filter((gap) => gap % stride === 0 || gap < 3 || gap >= all.length - 3));
  for (const gap of all.sort((a, b) => width(b) - width(a)).slice(0, 8)) gaps.add(gap);
  const row = new Float64Array(nodes.length);
  let largest = 1;
  for (const gap of gaps) {
    for (const fraction of FRACTIONS)
      largest = Math.max(largest, lebesgueFunction(basis, ends[gap] + fraction * width(gap), row));
  }
  return largest;
}
