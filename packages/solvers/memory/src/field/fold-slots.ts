import type { LinearForm, Linearization, Term } from "@barycol/discretization";

const scaled = (term: Term, factor: number, power: number): Term[] => {
  if (factor === 0) return [];
  const { coefficient } = term;
  return [
    {
      ...term,
      power,
      coefficient: typeof coefficient === "number" ? factor * coefficient : coefficient.map((value) => factor * value),
    },
  ];
};

/** The operator in which the derivative in slot p stands for `constant[p]` + `linear[p]` σ, for the shift σ. */
export function foldSlots(
  { system, forms }: Linearization,
  constant: readonly number[],
  linear: readonly number[],
): Linearization {
  const fold = (form: LinearForm): LinearForm => ({
    ...form,
    terms: form.terms.flatMap((term) => [
      ...scaled(term, constant[term.power], 0),
      ...scaled(term, linear[term.power] ?? 0, 1),
    ]),
    integrals: form.integrals.map((integral) => ({ ...integral, form: fold(integral.form) })),
  });
  return { system, forms: forms.map(fold) };
}

/** The operator with its reaction terms, which hold no derivative, changed or left out. Conditions keep theirs. */
export function editReactions({ system, forms }: Linearization, edit: (term: Term) => Term[]): Linearization {
  const isReaction = ({ power, orders, at }: Term) => power === 0 && !at && orders.every((order) => order === 0);
  const edited = forms.map((form, b) =>
    b < system.unknowns
      ? { ...form, terms: form.terms.flatMap((term) => (isReaction(term) ? edit(term) : [term])) }
      : form,
  );
  return { system, forms: edited };
}
