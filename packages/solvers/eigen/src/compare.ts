import type { Complex } from "@barycol/linalg";
import type { Mode, Patch } from "@barycol/solution";
import type { Level } from "./level";
import { modePatch, normalize, remainder } from "./modes";
import { distance, type Found, modulus } from "./search";

/** What was found on one grid. */
export interface Spectrum<Grid> {
  readonly level: Level<Grid>;
  readonly found: readonly Found[];
}

/** An eigenvalue, and how far it moves on another grid. */
export interface Matched {
  readonly own: Found;
  readonly partner?: Found;
  readonly value: Complex;
  /** Relative to the eigenvalue, or if that is zero to within rounding, to its distance from the next. */
  readonly difference: number;
  /** The finest detail in its mode, relatively. */
  readonly tail: number;
  /** Whether further copies of it lie beyond those that were asked for. */
  readonly isCut: boolean;
  /** Whether its mode is resolved and it moves by little beside its distance from all others, so that it is no accident. */
  readonly standsOut?: boolean;
}

/** A mode with this much of itself in its last coefficients belongs to the grid, even if its value stays in place. */
const ROUGH = 0.05;

/** A value that moves by more than this is never returned. */
export const SOME_DIGITS = 0.1;

/** Pairs each of the nearest `count` eigenvalues with its own partner on the other grid, so that multiplicity counts. */
export function match<Grid>(
  { found, level }: Spectrum<Grid>,
  { found: others }: Spectrum<Grid>,
  near: Complex,
  count: number,
): Matched[] {
  const wanted = found.slice(0, count);
  const candidates = wanted
    .flatMap((own) =>
      others.slice(0, 2 * count + 8).map((partner) => ({ own, partner, gap: distance(own.value, partner.value) })),
    )
    .sort((a, b) => a.gap - b.gap);
  const partners = new Map<Found, Found>();
  const taken = new Set<Found>();
  for (const { own, partner } of candidates) {
    if (partners.has(own) || taken.has(partner)) continue;
    partners.set(own, partner);
    taken.add(partner);
  }
  return wanted.map((own) => {
    const partner = partners.get(own);
    const value = { re: near.re + own.value.re, im: near.im + own.value.im };
    const tail = level.tail(own.states());
    const isCut = found.slice(count).some((other) => distance(other.value, own.value) < 1e-7 * modulus(own.value));
    // Refinement crowds the values of a continuous spectrum so closely that each has a partner.
    const crowd = found.filter((other) => distance(other.value, own.value) < 1e-6 * modulus(value)).length;
    if (!partner || tail > ROUGH || crowd > Math.max(8, 0.7 * found.length))
      return { own, value, tail, isCut, difference: 1 };
    const error = distance(own.value, partner.value) + own.noise + Number.EPSILON * modulus(near);
    const size = modulus(value);
    const gaps = found.map((other) => distance(other.value, own.value)).filter((gap) => gap > 1e4 * error);
    const spacing = gaps.length > 0 ? Math.min(...gaps) : modulus(own.value);
    const isZero = size < Math.max(100 * error, 1e-13 * spacing) && size < 1e-9 * spacing;
    const standsOut =
      tail < 1e-6 && found.every((other) => other === own || distance(other.value, own.value) > 8 * error);
    return isZero
      ? { own, partner, tail, isCut, value: { re: 0, im: 0 }, difference: Math.max(error, size) / spacing }
      : { own, partner, tail, isCut, standsOut, value, difference: Math.min(1, error / size) };
  });
}

const movement = ({ own, partner }: Matched): number => (partner ? distance(own.value, partner.value) / own.reach : 1);

/**
 * Where an operator is far from normal, rounding gathers false values around the shift, and so at nearly the same place on
 * every grid. Values that move by a fair part of their distance from the shift are therefore sought again from another one.
 */
export function confirmed(matches: Matched[], fromOffset: (offset: number) => Matched[]): Matched[] {
  const doubtful = matches.filter((each) => each.difference < SOME_DIGITS && movement(each) > 1e-3);
  if (doubtful.length === 0) return matches;
  const again = fromOffset(3 * Math.min(...doubtful.map(({ own }) => own.reach)));
  return matches.map((each, j) => {
    if (!doubtful.includes(each)) return each;
    const difference = movement(again[j]) > 0.3 ? 1 : Math.max(each.difference, again[j].difference);
    return { ...each, difference, standsOut: each.standsOut && again[j].standsOut };
  });
}

/** Eigenvalues this close, relatively, count as one that is repeated. */
const REPEATED = 1e-11;

/** The modes, orthogonal on the grid where they share an eigenvalue, each with its distance from the other grid's. */
export function modesOf<Grid>(
  level: Level<Grid>,
  other: Level<Grid>,
  matches: readonly Matched[],
  estimates: readonly number[],
): Mode[] {
  const patches: Patch[] = [];
  const values = matches.map(({ value }, j) =>
    Math.abs(value.im) <= Math.min(REPEATED, estimates[j]) * Math.abs(value.re) ? { re: value.re, im: 0 } : value,
  );
  const twins = (j: number): Patch[] =>
    patches.filter(
      (_, k) => distance(values[j], values[k]) <= Math.min(1e-8, REPEATED + estimates[j]) * modulus(values[j]),
    );
  for (const [j, { own }] of matches.entries()) {
    let states = own.states();
    // Rounding can turn a repeated real eigenvalue into a conjugate pair, whose two parts are the real modes.
    if (states.length === 2 && values[j].im === 0 && own.value.im !== 0)
      states = [states[own.value.im > 0 ? 0 : 1], states[0].map(() => 0)];
    const fresh = (): Patch =>
      modePatch(
        level,
        states.map((state) => state.slice()),
      );
    const patch = fresh();
    // A defective eigenvalue has fewer modes than copies, and its mode is then given again.
    patches.push(remainder(patch, twins(j)) > 1e-5 ? patch : fresh());
    normalize(patches[j]);
  }
  return matches.map(({ partner, tail, isCut }, j) => {
    const moved =
      partner &&
      modePatch(
        level,
        partner.states().map((state) => level.transfer(state, other.grid)),
      );
    // Of an eigenspace that is only partly returned, the two grids may have chosen different members.
    const apart = Math.min(1, moved ? remainder(moved, twins(j)) : 1, isCut && tail > 0 ? 100 * tail + 1e-11 : 1);
    const fieldErrorEstimate = apart + estimates[j];
    return { value: values[j], errorEstimate: estimates[j], field: level.field(patches[j]), fieldErrorEstimate };
  });
}
