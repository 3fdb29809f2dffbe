import type { Planes, TensorModes } from "@barycol/tensor";
import type { SplitVector } from "../solve/linear-solver";
import { highestPower, shiftPowers } from "../system/apply-linearization";
import type { Linearization } from "../system/system";
import { type Group, groupsOf, type Powers } from "./groups";
import { magnitudeOf, quotient } from "./profiles";
import { allSideConditions, type Part, type SeparableEquation, separableEquation, soleAxis } from "./separable-model";

/** The inverse of the separable operator that is nearest to a linearisation. It leaves the rows of scalars as they are. */
export interface SeparableInverse {
  readonly method: string;
  /** Whether it is the inverse of the linearisation itself. */
  readonly exact: boolean;
  readonly modes: readonly TensorModes[];
  readonly factor: (
    re: number,
    im: number,
  ) => { readonly apply: (rightSide: SplitVector) => SplitVector; readonly isSingular: boolean };
}

/** A preconditioner must not magnify a mode that the true operator may hold firmly (empirical). */
const PRECONDITIONER_FLOOR = 1e-5;
const EXACT_FLOOR = 1e-15;

/** One unknown's rows, with each condition divided as its separable form was. */
function dataOf(values: Float64Array, { conditions }: SeparableEquation, k: number, size: number): Float64Array {
  const own = values.subarray(k * size, (k + 1) * size);
  if (conditions.divided.length === 0) return own;
  const data = own.slice();
  for (const { rows, divisor } of conditions.divided) {
    for (let site = 0; site < rows.length; site++) if (rows[site] >= 0) data[rows[site]] /= divisor[site];
  }
  return data;
}

/** The right side at the inner points, less what the data of the conditions add to each term. */
function innerSide(
  equations: readonly SeparableEquation[],
  e: number,
  parts: readonly Part[],
  data: readonly Planes[],
  powers: Powers,
): Planes {
  const { weight, conditions } = equations[e];
  const inner = (values: Float64Array): Float64Array => {
    const side = quotient(conditions.interior.restrict(values), weight) as Float64Array;
    return side === values ? side.slice() : side;
  };
  const { re, im } = data[e];
  const side = { re: inner(re), im: im && inner(im) };
  for (const part of parts) {
    const axis = soleAxis(part);
    const coupling = part.factors[axis]?.coupling;
    if (!coupling || coupling.columns === 0) continue;
    const add = (factor: number, source?: Float64Array, target?: Float64Array): void => {
      if (factor !== 0 && source && target)
        equations[part.unknown].conditions.interior.addCoupling(
          axis,
          coupling,
          source,
          -factor * part.constant,
          target,
        );
    };
    const [a, b, source] = [powers.re[part.power], powers.im[part.power], data[part.unknown]];
    add(a, source.re, side.re);
    add(-b, source.im, side.re);
    add(a, source.im, side.im);
    add(b, source.re, side.im);
  }
  return side;
}

function isFinitePart({ constant, factors }: Part): boolean {
  return (
    Number.isFinite(constant) &&
    factors.every(
      (operator) => !operator || operator.coefficients.every((entry) => Number.isFinite(magnitudeOf(entry ?? 0))),
    )
  );
}

/** Undefined if the system has no tensor grid, its conditions are appended, or a coefficient is not finite. */
export function separableInverse(
  linearization: Linearization,
  known: readonly TensorModes[] = [],
): SeparableInverse | undefined {
  const { space, scalars } = linearization.system;
  const { grid, size } = space;
  const conditions = allSideConditions(linearization);
  if (!grid || !conditions) return undefined;
  const equations = conditions.map((_, e) => separableEquation(linearization, grid, e, conditions));
  if (!equations.every(({ parts }) => parts.every(isFinitePart))) return undefined;
  const groups = groupsOf(equations, grid, known);
  const isWhole = ({ members, parts, exact }: Group): boolean =>
    exact && members.every((e, j) => equations[e].exact && parts[j].length === equations[e].parts.length);
  const exact = scalars === 0 && groups.every(isWhole);
  const highest = highestPower(linearization.forms);
  return {
    method: groups.every(({ modes }) => modes) ? "fast diagonalisation" : "Schur forms",
    exact,
    modes: groups.flatMap(({ modes }) => modes ?? []),
    factor(re, im) {
      const powers = shiftPowers(re, im, highest);
      const inverses = groups.map((group) => group.factor(powers, exact ? EXACT_FLOOR : PRECONDITIONER_FLOOR));
      const gather = (rightSide: Float64Array, pieces: readonly Float64Array[]): Float64Array => {
        if (rightSide.length === size) return pieces[0];
        const result = rightSide.slice();
        for (const [k, piece] of pieces.entries()) result.set(piece, k * size);
        return result;
      };
      return {
        isSingular: inverses.some(({ isFloored }) => isFloored),
        apply(rightSide) {
          const imaginary = rightSide.im ?? (im === 0 ? undefined : new Float64Array(rightSide.re.length));
          const data = equations.map((equation, k) => ({
            re: dataOf(rightSide.re, equation, k, size),
            im: imaginary && dataOf(imaginary, equation, k, size),
          }));
          const inner: Planes[] = [];
          groups.forEach(({ members, parts }, g) => {
            const solved = inverses[g].apply(members.map((e, j) => innerSide(equations, e, parts[j], data, powers)));
            for (const [j, k] of members.entries()) inner[k] = solved[j];
          });
          const extend = (plane: "re" | "im"): Float64Array[] =>
            inner.map((values, k) =>
              conditions[k].interior.extend(values[plane] ?? new Float64Array(values.re.length), data[k][plane]),
            );
          return { re: gather(rightSide.re, extend("re")), im: imaginary && gather(imaginary, extend("im")) };
        },
      };
    },
  };
}
