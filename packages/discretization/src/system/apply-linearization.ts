import type { Sites, Values } from "../space/space";
import { collectRows } from "./discrete-system";
import type { DiscreteSystem, LinearForm, Linearization } from "./system";

/** out += weight · coefficient · values, point by point. */
function addProduct(weight: number, coefficient: Values, values: Float64Array, out: Float64Array): void {
  if (typeof coefficient === "number") {
    const factor = weight * coefficient;
    for (let i = 0; i < out.length; i++) out[i] += factor * values[i];
  } else for (let i = 0; i < out.length; i++) out[i] += weight * coefficient[i] * values[i];
}

export function valueAt(values: Values, site: number): number {
  return typeof values === "number" ? values : values[site];
}

const scratches = new WeakMap<Sites, Float64Array>();

/** One block of `applyLinearization`, added to `out`. */
export function applyForm(
  { terms, scalars, integrals }: LinearForm,
  sites: Sites,
  system: DiscreteSystem,
  vector: Float64Array,
  weights: readonly number[],
  out: Float64Array = new Float64Array(sites.count),
): Float64Array {
  const { size } = system.space;
  const scratch = scratches.get(sites) ?? new Float64Array(sites.count);
  scratches.set(sites, scratch);
  for (const term of terms) {
    if (!weights[term.power]) continue;
    const values = sites.sample(vector.subarray(term.unknown * size, (term.unknown + 1) * size), term, scratch);
    addProduct(weights[term.power], term.coefficient, values, out);
  }
  for (const { scalar, coefficient } of weights[0] ? scalars : []) {
    addProduct(weights[0], coefficient, scratch.fill(vector[system.unknowns * size + scalar]), out);
  }
  for (const { coefficient, rule, form } of integrals) {
    const integrand = applyForm(form, rule.sites, system, vector, weights);
    scratch.fill(0);
    for (let q = 0; q < integrand.length; q++) scratch[rule.owners[q]] += rule.weights[q] * integrand[q];
    addProduct(1, coefficient, scratch, out);
  }
  return out;
}

/** Σ weights[k] Jk times a vector, without a matrix. By default that is J0 alone. */
export function applyLinearization(
  { system, forms }: Linearization,
  vector: Float64Array,
  weights: readonly number[] = [1],
  out: Float64Array = new Float64Array(system.rowCount),
): Float64Array {
  return collectRows(
    system,
    (b, into) => applyForm(forms[b], system.blocks[b].sites, system, vector, weights, into?.fill(0)),
    out,
  );
}

export function highestPower(forms: readonly LinearForm[]): number {
  return Math.max(
    0,
    ...forms.flatMap(({ terms, integrals }) => [
      ...terms.map(({ power }) => power),
      highestPower(integrals.map(({ form }) => form)),
    ]),
  );
}

/** The real and the imaginary parts of 1, σ, …, σ^highest. */
export function shiftPowers(re: number, im: number, highest: number): { re: number[]; im: number[] } {
  const powers = { re: [1], im: [0] };
  for (let k = 0; k < highest; k++) {
    powers.re.push(powers.re[k] * re - powers.im[k] * im);
    powers.im.push(powers.re[k] * im + powers.im[k] * re);
  }
  return powers;
}
