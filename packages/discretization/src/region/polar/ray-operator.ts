import { type ComplexMatrix, createComplexMatrix, identity } from "@barycol/linalg";
import type { PolarGrid } from "@barycol/tensor";
import { boxSites } from "../../space/box-sites";
import type { Linearization, Term } from "../../system/system";

/** A term in the derivatives of the grid, with a coefficient at each point, in the rows of one unknown. */
export interface RayTerm extends Term {
  readonly row: number;
  readonly coefficient: Float64Array;
}

/** The weights of the powers of a shift. */
export interface Powers {
  readonly re: readonly number[];
  readonly im: readonly number[];
}

/** A sum this much smaller than its parts is rounding, as the mixed term of a Laplacian on a disc is. */
const CANCELLED = 1e-14;

/** Equations and edge conditions as one operator in the angle and s. Scalars and their rows are left out. */
export function rayTerms({ grid, chainRule }: PolarGrid, { system, forms }: Linearization): RayTerm[] {
  const { size } = grid;
  const sums = new Map<string, RayTerm & { parts: Float64Array }>();
  const isTaken = new Uint8Array(system.rowCount);
  for (const row of system.conditionRows) isTaken[row] = 1;
  system.blocks.forEach(({ rows, unknown: row, sites }, b) => {
    for (const { unknown, power, orders: own, coefficient: given } of row < 0 ? [] : forms[b].terms) {
      for (const { orders, factor } of chainRule(own[0], own[1])) {
        const key = `${row} ${unknown} ${power} ${orders}`;
        const blank = (): Float64Array => new Float64Array(size);
        const sum = sums.get(key) ?? { row, unknown, power, orders, coefficient: blank(), parts: blank() };
        sums.set(key, sum);
        for (let site = 0; site < sites.count; site++) {
          if (!rows && isTaken[row * size + site]) continue;
          const p = rows ? rows[site] - row * size : site;
          const value = factor[p] * (typeof given === "number" ? given : given[site]);
          sum.coefficient[p] += value;
          sum.parts[p] += Math.abs(value);
        }
      }
    }
  });
  return [...sums.values()].flatMap(({ parts, ...term }) =>
    term.coefficient.every((value, p) => Math.abs(value) <= CANCELLED * parts[p]) ? [] : [term],
  );
}

/** The same linearisation with those terms, which takes half the products to apply. */
export function onRays(
  { grid }: PolarGrid,
  { system, forms }: Linearization,
  terms: readonly RayTerm[],
): Linearization {
  const sites = boxSites(grid, [0, 1]);
  const kept = [...system.blocks.keys()].filter(
    (b) => b < system.unknowns || system.blocks[b].unknown < 0 || forms[b].scalars.length > 0,
  );
  const isTaken = new Uint8Array(system.rowCount);
  for (const row of system.conditionRows) isTaken[row] = 1;
  const outside = (row: number, values: Float64Array | number): Float64Array =>
    new Float64Array(grid.size).map((_, p) =>
      isTaken[row * grid.size + p] ? 0 : typeof values === "number" ? values : values[p],
    );
  return {
    system: {
      ...system,
      blocks: kept.map((b) => (b < system.unknowns ? { ...system.blocks[b], sites } : system.blocks[b])),
      conditionRows: system.conditionRows.filter((row) => row >= system.unknowns * grid.size),
    },
    forms: kept.map((b) => {
      if (b >= system.unknowns) return system.blocks[b].unknown < 0 ? forms[b] : { ...forms[b], terms: [] };
      const scalars = forms[b].scalars.map((each) => ({ ...each, coefficient: outside(b, each.coefficient) }));
      return { ...forms[b], scalars, terms: terms.filter(({ row }) => row === b) };
    }),
  };
}

/** A term on one ray, with the mean of its coefficient over each ring, and whether that was the same on all rays. */
export function ringMean(term: RayTerm, rings: number): RayTerm & { readonly isUniform: boolean } {
  const { coefficient } = term;
  const mean = new Float64Array(rings);
  const share = rings / coefficient.length;
  let isUniform = true;
  for (let p = 0; p < coefficient.length; ) {
    for (let i = 0; i < rings; i++, p++) {
      mean[i] += share * coefficient[p];
      if (Math.abs(coefficient[p] - coefficient[i]) > 1e-13 * Math.abs(coefficient[i])) isUniform = false;
    }
  }
  return { ...term, coefficient: mean, isUniform };
}

/**
 * The operator on one ray, as the matrices that multiply the values of all unknowns there and their first and second
 * derivatives in the angle. Its rows are scaled to at most 1, by the factors that come with it.
 */
export function rayMatrices(
  { grid }: PolarGrid,
  terms: readonly RayTerm[],
  unknowns: number,
  powers: Powers,
  ray: number,
): { matrices: ComplexMatrix[]; scales: Float64Array } {
  const rings = grid.shape[1];
  const size = unknowns * rings;
  const matrices = [0, 1, 2].map(() => createComplexMatrix(size, size));
  const radial = [identity(rings), grid.axes[1].derivative(1), grid.axes[1].derivative(2)];
  const scales = new Float64Array(size);
  for (const { row, power, orders, coefficient } of terms) {
    const weight = Math.hypot(powers.re[power], powers.im[power]);
    for (let i = 0; i < rings; i++)
      scales[row * rings + i] += weight * Math.abs(coefficient[ray * rings + i]) * (rings * rings) ** orders[1];
  }
  for (let i = 0; i < size; i++) scales[i] = 1 / (scales[i] || 1);
  for (const { row, unknown, power, orders, coefficient } of terms) {
    const { data } = radial[orders[1]];
    for (const part of ["re", "im"] as const) {
      const target = matrices[orders[0]][part];
      for (let i = 0; i < rings && powers[part][power] !== 0; i++) {
        const factor = powers[part][power] * coefficient[ray * rings + i] * scales[row * rings + i];
        const start = (row * rings + i) * size + unknown * rings;
        if (orders[1] === 0) target[start + i] += factor;
        else for (let k = 0; k < rings; k++) target[start + k] += factor * data[i * rings + k];
      }
    }
  }
  return { matrices, scales };
}
