import type { LineJacobian, LineSystem } from "@barycol/discretization";
import { normMax } from "@barycol/linalg";

/**
 * The Jacobian of one implicit step of length 1 / `shift` in a pseudo-time, whose direction makes each leading term
 * dissipative. The unit of that time is the quicker of reaction and diffusion across the interval.
 */
export function shifted({ model }: LineSystem, jacobian: LineJacobian, shift: number): LineJacobian {
  const added = model.equationOf.flatMap((equation, index) => {
    const order = model.orders[index];
    const own = jacobian.terms.filter(
      (term) => term.equation === equation && term.index === index && term.derivative >= 0,
    );
    const lead = own.find(({ derivative }) => derivative === order);
    if (!lead || order === 0) return [];
    const rate = Math.max(
      ...own.map(({ coefficient, derivative }) => normMax(coefficient) / (model.to - model.from) ** derivative),
    );
    const sign = (Math.sign(lead.coefficient.reduce((a, b) => a + b)) || 1) * (order % 4 < 2 ? 1 : -1);
    return [{ equation, index, derivative: 0, coefficient: lead.coefficient.map(() => sign * shift * rate) }];
  });
  return { ...jacobian, terms: [...jacobian.terms, ...added] };
}
