import type {
  DiscreteSystem,
  Factorization,
  Linearization,
  ShiftedSolver,
  Term,
  Values,
} from "@barycol/discretization";
import { keyOf, unknown as leaf } from "@barycol/expression";
import { blockEnds, blockMagnitudes, scalesOf, waveFactor } from "./scales";
import type { Task } from "./task";

/** A Jacobian, ready for solves. */
export interface Jacobian {
  readonly linearization: Linearization;
  readonly solver: ShiftedSolver;
  readonly factorization: Factorization;
}

/** For each point, the size of an equation's terms in its own unknown on a wave as long as the domain. */
export function operatorSize({ problem }: Task, { forms, system }: Linearization, equation: number): Values {
  const terms = forms[equation].terms.filter(({ unknown }) => unknown === equation);
  const sizes = new Float64Array(
    terms.every(({ coefficient }) => typeof coefficient === "number") ? 1 : system.space.size,
  );
  for (const term of terms) {
    const [factor, { coefficient }] = [waveFactor(problem, term), term];
    for (let i = 0; i < sizes.length; i++)
      sizes[i] += factor * Math.abs(typeof coefficient === "number" ? coefficient : coefficient[i]);
  }
  return sizes.length === 1 ? sizes[0] : sizes;
}

function plus(a: Values, b: Values): Values {
  if (typeof a === "number") return typeof b === "number" ? a + b : b.map((value) => a + value);
  return a.map((value, i) => value + (typeof b === "number" ? b : b[i]));
}

/** One term for each derivative. */
function mergeTerms(terms: readonly Term[]): Term[] {
  const merged = new Map<string, Term>();
  for (const term of terms) {
    const key = keyOf(leaf(term.unknown, term.orders, term.at));
    merged.set(key, { ...term, coefficient: plus(merged.get(key)?.coefficient ?? 0, term.coefficient) });
  }
  return [...merged.values()];
}

/** Adds to each equation a multiple of its unknown, `fraction` of the operator's size, so that no mode is free. */
export function regularized(task: Task, linearization: Linearization, fraction: number): Linearization {
  const { system, forms } = linearization;
  const orders = task.problem.variables.map(() => 0);
  const shifted = forms.map((form, unknown) => {
    if (unknown >= system.unknowns) return form;
    const size = operatorSize(task, linearization, unknown);
    const coefficient = typeof size === "number" ? fraction * size : size.map((value) => fraction * value);
    return { ...form, terms: mergeTerms([...form.terms, { unknown, orders, power: 0, coefficient }]) };
  });
  return { system, forms: shifted };
}

/** Σ weights[q] J(states[q]). */
export function meanLinearization(
  system: DiscreteSystem,
  states: readonly Float64Array[],
  weights: Float64Array,
): Linearization {
  const all = states.map((state) => system.linearize(state).forms);
  const scaled = <Entry extends { readonly coefficient: Values }>(entries: readonly Entry[], q: number): Entry[] =>
    entries.map((entry) => ({
      ...entry,
      coefficient:
        typeof entry.coefficient === "number"
          ? weights[q] * entry.coefficient
          : entry.coefficient.map((value) => weights[q] * value),
    }));
  const forms = system.blocks.map((_, b) => ({
    terms: mergeTerms(all.flatMap((each, q) => scaled(each[b].terms, q))),
    scalars: all.flatMap((each, q) => scaled(each[b].scalars, q)),
    integrals: all.flatMap((each, q) => scaled(each[b].integrals, q)),
  }));
  return { system, forms };
}

export function factorJacobian(
  task: Task,
  linearization: Linearization,
  state: Float64Array,
  previous?: ShiftedSolver,
): Jacobian {
  const { system } = linearization;
  const ends = blockEnds(system);
  const scales =
    ends.length > 1 ? scalesOf(task.problem, system, blockMagnitudes(state, ends), linearization) : undefined;
  const interrupt = (): boolean => {
    task.context.report({ stage: `solving for ${system.size} values` });
    return task.isLate();
  };
  const solver = task.solver(linearization, { previous, interrupt, scales });
  return { linearization, solver, factorization: solver.factor() };
}
