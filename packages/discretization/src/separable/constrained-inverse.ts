import { axpy } from "@barycol/linalg";
import type { TensorModes } from "@barycol/tensor";
import { applyLinearization, valueAt } from "../system/apply-linearization";
import type { LinearForm, Linearization } from "../system/system";
import { type SeparableInverse, separableInverse } from "./separable-inverse";
import { sideConditions } from "./side-conditions";

/**
 * At each point, what is left of a constraint's equation for short waves of its unknown once the others are eliminated:
 * C − D A⁻¹ G, as a mean over the axes. For Stokes flow it is the reciprocal of the viscosity.
 */
function complementOf({ system, forms }: Linearization, p: number): Float64Array {
  const { space, unknowns } = system;
  const find = (equation: number, unknown: number, variable: number, order: number) =>
    forms[equation].terms.find(
      (term) => term.unknown === unknown && term.orders.every((own, v) => own === (v === variable ? order : 0)),
    )?.coefficient;
  const own = find(p, p, 0, 0) ?? 0;
  const sums = new Float64Array(space.size).map((_, i) => valueAt(own, i));
  for (const v of space.variables) {
    for (let k = 0; k < unknowns; k++) {
      const [d, a, g] = [find(p, k, v, 1), find(k, k, v, 2), find(k, p, v, 1)];
      if (d === undefined || a === undefined || g === undefined) continue;
      for (let i = 0; i < sums.length; i++)
        sums[i] -= (valueAt(d, i) * valueAt(g, i)) / valueAt(a, i) / space.variables.length;
    }
  }
  return sums.map((value) => (Number.isFinite(value) && value !== 0 ? value : 1));
}

/**
 * A block triangular preconditioner for a steady system with constraints (Elman, Silvester & Wathen 2014): first
 * the unknowns of lower degree from their constraints, and then the others by their nearest separable operator.
 */
export function constrainedInverse(
  linearization: Linearization,
  known?: readonly TensorModes[],
): SeparableInverse | undefined {
  const { system, forms } = linearization;
  const { space, blocks, lowered = [] } = system;
  const { grid, size } = space;
  const partOf = (form: LinearForm, isLowered: boolean): LinearForm => ({
    terms: form.terms.filter(({ unknown }) => lowered.includes(unknown) === isLowered),
    scalars: [],
    integrals: [],
  });
  const orders = space.variables.map(() => 0);
  const apart = forms.map((form, b): LinearForm => {
    if (!lowered.includes(blocks[b].unknown)) return partOf(form, false);
    return blocks[b].rows ? form : { ...partOf(form, true), terms: [{ unknown: b, orders, power: 0, coefficient: 1 }] };
  });
  const inverse = separableInverse({ system, forms: apart }, known);
  if (!grid || !inverse) return undefined;
  const forces = { system, forms: forms.map((form) => partOf(form, true)) };
  const parts = lowered.map((p) => ({
    start: p * size,
    complement: complementOf(linearization, p),
    interior: sideConditions(linearization, grid, p)?.interior,
  }));
  return {
    ...inverse,
    exact: false,
    factor(re, im) {
      const { apply, isSingular } = inverse.factor(re, im);
      return {
        isSingular,
        apply({ re: rightSide }) {
          const pressures = new Float64Array(rightSide.length);
          for (const { start, complement, interior } of parts) {
            const data = rightSide.subarray(start, start + size);
            const scaled = data.map((value, i) => value / complement[i]);
            pressures.set(interior?.extend(interior.restrict(scaled), data) ?? scaled, start);
          }
          const result = apply({ re: axpy(-1, applyLinearization(forces, pressures), rightSide.slice()) }).re;
          for (const { start } of parts) result.set(pressures.subarray(start, start + size), start);
          return { re: result };
        },
      };
    },
  };
}
