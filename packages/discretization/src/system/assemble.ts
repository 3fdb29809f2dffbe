import { BarycolError } from "@barycol/errors";
import { createMatrix, type Matrix } from "@barycol/linalg";
import type { SiteQuadrature, Sites } from "../space/space";
import { valueAt } from "./apply-linearization";
import type { LinearForm, Linearization } from "./system";

/** The most unknowns of a dense matrix, which then takes 200 MB. */
export const DENSE_LIMIT = 5000;

const groupings = new WeakMap<SiteQuadrature, number[][]>();

/** The points of a rule that each site owns. */
function ownedPoints(rule: SiteQuadrature): number[][] {
  let groups = groupings.get(rule);
  if (!groups) {
    groups = [];
    for (let q = 0; q < rule.owners.length; q++) {
      groups[rule.owners[q]] ??= [];
      groups[rule.owners[q]].push(q);
    }
    groupings.set(rule, groups);
  }
  return groups;
}

/** The dense matrix Σ weights[k] Jk. By default that is J0 alone. */
export function assemble({ system, forms }: Linearization, weights: readonly number[] = [1]): Matrix {
  const { size, rowCount, blocks, space, unknowns, conditionRows } = system;
  if (size > DENSE_LIMIT) {
    throw new BarycolError(
      "LIMIT",
      `A dense matrix for ${size} unknowns is too large: the limit is ${DENSE_LIMIT}. Use fewer points, or leave method.boundary and method.linearSolver out.`,
    );
  }
  const matrix = createMatrix(rowCount, size);
  const add = (form: LinearForm, sites: Sites, site: number, factor: number, start: number): void => {
    for (const term of form.terms) {
      const scale = factor * (weights[term.power] ?? 0) * valueAt(term.coefficient, site);
      if (weights[term.power] && scale !== 0)
        sites.addRow(site, term, scale, matrix.data, start + term.unknown * space.size);
    }
    for (const { scalar, coefficient } of form.scalars) {
      matrix.data[start + unknowns * space.size + scalar] += factor * (weights[0] ?? 0) * valueAt(coefficient, site);
    }
    for (const { coefficient, rule, form: inner } of form.integrals) {
      for (const q of ownedPoints(rule)[site] ?? [])
        add(inner, rule.sites, q, factor * valueAt(coefficient, site) * rule.weights[q], start);
    }
  };
  const isTaken = new Uint8Array(rowCount);
  for (const row of conditionRows) isTaken[row] = 1;
  blocks.forEach(({ sites, rows, unknown }, b) => {
    const { terms, scalars, integrals } = forms[b];
    // One term at a time, since sites keep the weights of the derivative that they last gave.
    for (const part of [
      ...terms.map((term) => ({ terms: [term], scalars: [], integrals: [] })),
      { terms: [], scalars, integrals },
    ]) {
      for (let site = 0; site < sites.count; site++) {
        const row = rows ? rows[site] : unknown * space.size + site;
        if (rows ? row >= 0 : !isTaken[row]) add(part, sites, site, 1, row * size);
      }
    }
  });
  return matrix;
}
