import { BarycolError } from "@barycol/errors";
import {
  compile,
  type Formula,
  type GridValues,
  type Leaf,
  type Program,
  partial,
  variable,
  variablesOf,
} from "@barycol/expression";
import type { SiteQuadrature, Sites, Space, Values } from "../space/space";
import type { Inputs, LinearForm, Term } from "./system";

/** How a state is laid out. */
export interface StateShape {
  readonly space: Space;
  readonly unknowns: number;
  readonly scalars: readonly string[];
}

/** A formula at a set of sites, as a function of the state. */
export interface SiteFormula {
  readonly evaluate: (state: Float64Array, inputs: Inputs, out?: Float64Array) => Float64Array;
  readonly linearize: (state: Float64Array, inputs: Inputs) => LinearForm;
}

interface Prepared {
  readonly program: Program;
  readonly variables: readonly number[];
  /** The derivative by each leaf, and a program for those that are not constants. */
  slopes?: { readonly all: readonly Formula[]; readonly varying: Program };
}

/** The symbolic work on a formula serves every grid that it meets. */
const prepared = new WeakMap<Formula, Prepared>();

function prepare(formula: Formula): Prepared {
  const known = prepared.get(formula) ?? { program: compile([formula]), variables: variablesOf(formula) };
  prepared.set(formula, known);
  return known;
}

function isUniform(values: Float64Array, value: number): boolean {
  for (let i = 0; i < values.length; i++) if (values[i] !== value) return false;
  return true;
}

function bindTo(program: Program, used: readonly number[], sites: Sites): ReturnType<Program["bind"]> {
  const variables: GridValues[] = [];
  let moving: number | undefined;
  for (const index of used) {
    const values = sites.tensor ? sites.tensor.coordinate(index) : sites.input(variable(index));
    if (values === undefined) moving = index;
    variables[index] = values ?? 0;
  }
  return program.bind({ shape: sites.tensor?.shape ?? [sites.count], variables }, moving);
}

/** The values of formulas without unknowns at some sites. `time` is the variable that they do not span. */
export function evaluateAt(formulas: readonly Formula[], sites: Sites, time = 0): Float64Array[] {
  const program = compile(formulas);
  return bindTo(
    program,
    formulas.flatMap(variablesOf),
    sites,
  )(
    program.leaves.map((leaf) => sites.input(leaf) ?? Number.NaN),
    time,
  );
}

export function siteFormula(formula: Formula, sites: Sites, shape: StateShape): SiteFormula {
  const { space, unknowns, scalars } = shape;
  const own = prepare(formula);
  const { leaves } = own.program;
  const run = bindTo(own.program, own.variables, sites);
  let runSlopes: typeof run | undefined;
  let zeros: Float64Array | undefined;
  const buffers = new Map<Leaf, Float64Array>();
  const integrals = new Map<Leaf, { rule: SiteQuadrature; inner: SiteFormula }>();
  const powerOf = (orders: readonly number[]): number =>
    orders.reduce((sum, order, v) => (space.variables.includes(v) ? sum : sum + order), 0);

  function bufferOf(leaf: Leaf): Float64Array {
    const buffer = buffers.get(leaf) ?? new Float64Array(sites.count);
    buffers.set(leaf, buffer);
    return buffer;
  }

  function integralOf(leaf: Leaf): { rule: SiteQuadrature; inner: SiteFormula } {
    const known = integrals.get(leaf);
    if (known) return known;
    const rule = leaf.kind === "integral" ? sites.quadrature?.(leaf) : undefined;
    if (!rule) {
      const thing =
        leaf.kind === "scalar"
          ? `The scalar ${leaf.name}`
          : leaf.kind === "caputo"
            ? "A Caputo derivative"
            : "An integral of an unknown";
      throw new BarycolError(
        "UNSUPPORTED",
        `${thing} cannot be used in this place for this kind of problem. Rewrite the formula without it.`,
      );
    }
    const made = { rule, inner: siteFormula(rule.integrand, rule.sites, shape) };
    integrals.set(leaf, made);
    return made;
  }

  /** A leaf that does not come from the state. */
  function given(leaf: Leaf, inputs: Inputs): Values | undefined {
    if (leaf.kind === "unknown" ? !leaf.at : leaf.kind === "scalar" && scalars.includes(leaf.name)) return undefined;
    return (leaf.kind === "scalar" ? sites.input(leaf) : undefined) ?? inputs.supply?.(leaf, sites);
  }

  function leafValues(leaf: Leaf, state: Float64Array, inputs: Inputs): Values {
    const supplied = given(leaf, inputs);
    if (supplied !== undefined) return supplied;
    if (leaf.kind === "scalar" && scalars.includes(leaf.name))
      return state[unknowns * space.size + scalars.indexOf(leaf.name)];
    if (leaf.kind === "unknown") {
      const power = powerOf(leaf.orders);
      const source = power === 0 ? state : inputs.rates?.[power - 1];
      const values = source?.subarray(leaf.index * space.size, (leaf.index + 1) * space.size);
      if (values && !isUniform(values, 0)) return sites.sample(values, leaf, bufferOf(leaf));
      zeros ??= new Float64Array(sites.count);
      return zeros;
    }
    const { rule, inner } = integralOf(leaf);
    const integrand = inner.evaluate(state, inputs);
    const sums = bufferOf(leaf).fill(0);
    for (let q = 0; q < integrand.length; q++) sums[rule.owners[q]] += rule.weights[q] * integrand[q];
    return sums;
  }

  function coefficients(state: Float64Array, inputs: Inputs): Values[] {
    if (!own.slopes) {
      const all = leaves.map((leaf) => partial(formula, leaf));
      own.slopes = { all, varying: compile(all.filter((slope) => slope.kind !== "constant")) };
    }
    const { all, varying } = own.slopes;
    if (all.every((slope) => slope.kind === "constant")) return all.map((slope) => slope.value);
    runSlopes ??= bindTo(varying, own.variables, sites);
    const computed = runSlopes(
      varying.leaves.map((leaf) => leafValues(leaf, state, inputs)),
      inputs.time,
    );
    let next = 0;
    return all.map((slope) => {
      if (slope.kind === "constant") return slope.value;
      const values = computed[next++];
      return isUniform(values, values[0]) ? values[0] : values;
    });
  }

  return {
    evaluate: (state, inputs, out) =>
      run(
        leaves.map((leaf) => leafValues(leaf, state, inputs)),
        inputs.time,
        out && [out],
      )[0],
    linearize(state, inputs) {
      const form = {
        terms: [] as Term[],
        scalars: [] as LinearForm["scalars"][number][],
        integrals: [] as LinearForm["integrals"][number][],
      };
      coefficients(state, inputs).forEach((coefficient, j) => {
        const leaf = leaves[j];
        if (coefficient === 0 || given(leaf, inputs) !== undefined) return;
        if (leaf.kind === "unknown") {
          form.terms.push({
            unknown: leaf.index,
            orders: leaf.orders,
            at: leaf.at,
            power: powerOf(leaf.orders),
            coefficient,
          });
        } else if (leaf.kind === "scalar" && scalars.includes(leaf.name)) {
          form.scalars.push({ scalar: scalars.indexOf(leaf.name), coefficient });
        } else {
          const { rule, inner } = integralOf(leaf);
          form.integrals.push({ coefficient, rule, form: inner.linearize(state, inputs) });
        }
      });
      return form;
    },
  };
}
