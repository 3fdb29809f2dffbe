import { type AxisOperator, axisOperator, type Grid } from "@barycol/tensor";
import type { Values } from "../space/space";
import type { Linearization } from "../system/system";
import { additiveFit, axisFit, constantFit, isDefinite, magnitudeOf, quotient, separatingWeight } from "./profiles";
import { type SideConditions, sameConditions, sideConditions } from "./side-conditions";

/** constant · σ^power · (factors[0] ⊗ factors[1] ⊗ …) on one unknown, where a gap is the identity. */
export interface Part {
  readonly unknown: number;
  readonly power: number;
  readonly constant: number;
  readonly factors: readonly (AxisOperator | undefined)[];
}

/** The separable equation that is nearest to the one in an unknown's rows. */
export interface SeparableEquation {
  readonly conditions: SideConditions;
  /** What the equation was divided by, at the inner points. */
  readonly weight: Values;
  readonly parts: readonly Part[];
  /** Whether nothing was averaged or left out. */
  readonly exact: boolean;
}

/** A term by the axes of the grid, with its coefficient at the inner points. */
interface GridTerm {
  readonly unknown: number;
  readonly power: number;
  readonly orders: readonly number[];
  readonly axes: readonly number[];
  readonly coefficient: Values;
}

/** The coefficient of the shift, if dividing by it separates the leading terms; otherwise what best separates them. */
function rowWeight(own: readonly GridTerm[], shape: readonly number[]): Values {
  const leads = shape.map((_, a) => {
    const pure = own.filter(({ power, axes }) => power === 0 && axes.length === 1 && axes[0] === a);
    return pure.sort((p, q) => q.orders[a] - p.orders[a])[0]?.coefficient;
  });
  const mass = own.find(({ power, axes }) => power > 0 && axes.length === 0)?.coefficient;
  const plain = typeof mass === "object" && isDefinite(mass) ? mass : 1;
  const separates = leads.every((lead, a) => lead === undefined || axisFit(quotient(lead, plain), shape, a).exact);
  return separates ? plain : separatingWeight(leads, shape);
}

/** `conditions` has those of every unknown. Without `weighted`, the equation is not divided by anything. */
export function separableEquation(
  { system, forms }: Linearization,
  grid: Grid,
  equation: number,
  conditions: readonly SideConditions[],
  weighted = true,
): SeparableEquation {
  const { interior, eliminations } = conditions[equation];
  const { shape } = interior;
  const { variables } = system.space;
  const form = forms[equation];
  const terms = form.terms
    .filter(
      ({ at, unknown }) => !at && (unknown === equation || sameConditions(conditions[unknown], conditions[equation])),
    )
    .map(
      ({ unknown, power, orders, coefficient }): GridTerm => ({
        unknown,
        power,
        orders: variables.map((v) => orders[v]),
        axes: [...variables.keys()].filter((a) => orders[variables[a]] > 0),
        coefficient: typeof coefficient === "number" ? coefficient : interior.restrict(coefficient),
      }),
    );
  let exact =
    conditions[equation].exact &&
    terms.length === form.terms.length &&
    form.scalars.length + form.integrals.length === 0;
  const weight = weighted
    ? rowWeight(
        terms.filter(({ unknown }) => unknown === equation),
        shape,
      )
    : 1;

  const parts: Part[] = [];
  const lines = new Map<
    string,
    { unknown: number; power: number; axis: number; coefficients: (Values | undefined)[] }
  >();
  const addAlong = ({ unknown, power }: GridTerm, axis: number, order: number, profile: Values): void => {
    const key = `${unknown} ${power} ${axis}`;
    const line = lines.get(key) ?? { unknown, power, axis, coefficients: [] };
    lines.set(key, line);
    exact &&= line.coefficients[order] === undefined;
    if (typeof profile === "number") line.coefficients[order] = profile;
    else {
      const atNodes = new Float64Array(grid.shape[axis]);
      for (const [i, point] of eliminations[axis].inner.entries()) atNodes[point] = profile[i];
      line.coefficients[order] = atNodes;
    }
  };
  const operatorOn = (unknown: number, a: number, coefficients: readonly (Values | undefined)[]): AxisOperator =>
    axisOperator(grid.axes[a], Array.from(coefficients), conditions[unknown].eliminations[a]);
  for (const term of terms) {
    const { unknown, power, orders, axes } = term;
    const coefficient = quotient(term.coefficient, weight);
    if (axes.length === 1) {
      const fit = axisFit(coefficient, shape, axes[0]);
      exact &&= fit.exact;
      // What is left of a coefficient whose mean vanishes is noise, and would spoil a symmetry.
      if (fit.exact || magnitudeOf(fit.value) > 1e-12 * magnitudeOf(coefficient))
        addAlong(term, axes[0], orders[axes[0]], fit.value);
    } else if (axes.length === 0 && unknown === equation && power === 0) {
      const fit = additiveFit(coefficient, shape);
      exact &&= fit.exact;
      parts.push({ unknown, power, constant: fit.value.mean, factors: [] });
      for (const [a, profile] of fit.value.parts.entries()) if (profile) addAlong(term, a, 0, profile);
    } else {
      const fit = constantFit(coefficient);
      // The data of conditions reach a mixed derivative through two axes at once, which the solvers leave out.
      exact &&= fit.exact && axes.every((a) => eliminations[a].taken.length === 0);
      const unit = (order: number): Values[] => Array.from({ length: order + 1 }, (_, k) => Number(k === order));
      parts.push({
        unknown,
        power,
        constant: fit.value,
        factors: orders.map((order, a) => (order > 0 ? operatorOn(unknown, a, unit(order)) : undefined)),
      });
    }
  }
  for (const { unknown, power, axis, coefficients } of lines.values()) {
    parts.push({
      unknown,
      power,
      constant: 1,
      factors: shape.map((_, a) => (a === axis ? operatorOn(unknown, a, coefficients) : undefined)),
    });
  }
  return { conditions: conditions[equation], weight, parts, exact };
}

/** The conditions of every unknown. Undefined if the system has no tensor grid, or its conditions are appended. */
export function allSideConditions(linearization: Linearization): SideConditions[] | undefined {
  const { space, unknowns, size, rowCount, blocks } = linearization.system;
  const { grid } = space;
  if (!grid || rowCount > size || blocks.slice(unknowns).some(({ takes, unknown }) => unknown >= 0 && !takes))
    return undefined;
  const all = Array.from({ length: unknowns }, (_, k) => sideConditions(linearization, grid, k));
  return all.every((conditions) => conditions !== undefined) ? all : undefined;
}

/** The axis of a part that acts along exactly one, or else −1. */
export function soleAxis({ factors }: Part): number {
  return factors.filter(Boolean).length === 1 ? factors.findIndex(Boolean) : -1;
}

/** For each axis, the operator of highest order that an equation applies to its own unknown, at the given powers. */
export function principalOperators(
  { parts, conditions }: SeparableEquation,
  grid: Grid,
  unknown: number,
  highestPower = 0,
): AxisOperator[] {
  return grid.axes.map((axis, a) => {
    const own = parts.filter((part) => part.unknown === unknown && part.power <= highestPower && soleAxis(part) === a);
    const length = ({ factors }: Part): number => factors[a]?.coefficients.length ?? 0;
    own.sort((p, q) => length(q) - length(p) || p.power - q.power);
    return own[0]?.factors[a] ?? axisOperator(axis, [], conditions.eliminations[a]);
  });
}

/** The size of a part on the longest wave, from the orders that pass the test. */
export function sizeOfPart({ constant, factors }: Part, counts: (order: number) => boolean = () => true): number {
  const sizeAlong = ({ axis, coefficients }: AxisOperator): number =>
    coefficients.reduce<number>(
      (sum, entry, order) =>
        entry && counts(order) ? sum + magnitudeOf(entry) * (Math.PI / (axis.to - axis.from)) ** order : sum,
      0,
    );
  if (!factors.some(Boolean)) return counts(0) ? Math.abs(constant) : 0;
  return factors.reduce((size, factor) => (factor ? size * sizeAlong(factor) : size), Math.abs(constant));
}
