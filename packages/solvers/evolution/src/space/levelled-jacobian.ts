import type { Linearization, Term } from "@barycol/discretization";

/** A Jacobian with constant coefficients, and the smallest shift at which it can stand in for the true one. */
export interface Levelled {
  readonly linearization: Linearization;
  readonly leastShift: number;
}

/** What is left out may be this share of the time derivative's term. Empirical: Newton's method then hardly slows. */
const SHARE = 0.03;

/**
 * Where only terms without derivatives vary in space, as in a semilinear equation, their middle value serves Newton's
 * method as well as they do in all but long steps. The solves are then direct, and keep their eigenvectors.
 */
export function levelledJacobian({ system, forms }: Linearization): Levelled | undefined {
  const isPlain = ({ orders, at }: Term): boolean => !at && system.space.variables.every((v) => orders[v] === 0);
  let leastShift = 0;
  const levelled = forms.slice(0, system.unknowns).map((form) => {
    const power = Math.max(...form.terms.map((term) => term.power));
    const mass = Math.max(
      0,
      ...form.terms.map((term) =>
        term.power === power && isPlain(term) && typeof term.coefficient === "number" ? Math.abs(term.coefficient) : 0,
      ),
    );
    const terms = form.terms.map((term) => {
      const { coefficient } = term;
      if (typeof coefficient === "number") return term;
      let least = coefficient[0];
      let most = least;
      for (const value of coefficient) {
        least = Math.min(least, value);
        most = Math.max(most, value);
      }
      const needed =
        isPlain(term) && term.power < power
          ? ((most - least) / (2 * SHARE * mass)) ** (1 / (power - term.power))
          : Number.POSITIVE_INFINITY;
      leastShift = Math.max(leastShift, needed);
      return { ...term, coefficient: (least + most) / 2 };
    });
    return { ...form, terms };
  });
  return leastShift > 0 && Number.isFinite(leastShift)
    ? { linearization: { system, forms: [...levelled, ...forms.slice(system.unknowns)] }, leastShift }
    : undefined;
}
