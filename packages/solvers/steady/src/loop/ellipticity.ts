import type { DiscreteSystem, Linearization, Values } from "@barycol/discretization";
import { holdsUnknown, isConstant, partial, unknown } from "@barycol/expression";
import type { Task } from "./task";

const at = (values: Values, site: number): number => (typeof values === "number" ? values : values[site]);

/** The coefficient of an unknown's second derivative in two variables, in its own equation. */
function coefficientOf({ forms }: Linearization, k: number, a: number, b: number): Values {
  const found = forms[k].terms.find(
    (term) => term.unknown === k && term.orders.every((order, v) => order === Number(v === a) + Number(v === b)),
  );
  return found?.coefficient ?? 0;
}

/**
 * Whether the equations are of second order in every variable, with a leading coefficient that holds an unknown, and
 * have the conditions of elliptic ones: no side has more than one for each unknown.
 */
export function mayDegenerate({ problem }: Task, { blocks, unknowns, space }: DiscreteSystem): boolean {
  const leads = blocks.slice(0, unknowns).flatMap(({ formula }, k) =>
    space.variables.map((a) =>
      partial(
        formula,
        unknown(
          k,
          problem.variables.map((_, v) => (v === a ? 2 : 0)),
        ),
      ),
    ),
  );
  const sides = problem.conditions.flatMap(({ location }) =>
    location.kind === "side" ? [2 * location.variable + location.end] : [],
  );
  return (
    sides.every((side) => sides.filter((other) => other === side).length <= unknowns) &&
    problem.orders.flat().every((order) => order <= 2) &&
    !leads.some((lead) => isConstant(lead, 0)) &&
    leads.some(holdsUnknown)
  );
}

/** Whether each equation is elliptic in every plane, with one sign throughout. Undefined where it has no value. */
export function isEllipticAt(system: DiscreteSystem, state: Float64Array): boolean | undefined {
  const { space, unknowns, conditionRows } = system;
  if (!system.residual(state).every(Number.isFinite)) return undefined;
  const linearization = system.linearize(state);
  const taken = new Set(conditionRows);
  for (let k = 0; k < unknowns; k++) {
    const sites = [...new Array<number>(space.size).keys()].filter((site) => !taken.has(k * space.size + site));
    for (const a of space.variables) {
      for (const b of space.variables) {
        const [aa, ab, bb] = [
          coefficientOf(linearization, k, a, a),
          coefficientOf(linearization, k, a, b),
          coefficientOf(linearization, k, b, b),
        ];
        const holds = (site: number): boolean =>
          a === b ? at(aa, site) * at(aa, sites[0]) > 0 : 4 * at(aa, site) * at(bb, site) > at(ab, site) ** 2;
        if (!sites.every(holds)) return false;
      }
    }
  }
  return true;
}

/**
 * The sign of the diffusion in an unknown's equation. The coefficient across each side tells it best, since the
 * conditions fix that whatever the state is inside: for Monge–Ampère it is the curvature of the data.
 */
export function diffusionSign(linearization: Linearization, k: number): number {
  const { blocks, space } = linearization.system;
  let [across, anywhere] = [0, 0];
  for (const { takes, rows = [], unknown: owner } of blocks) {
    if (!takes || owner !== k) continue;
    const lead = coefficientOf(linearization, k, space.variables[takes.axis], space.variables[takes.axis]);
    for (const row of rows) if (row >= 0) across += at(lead, row % space.size) || 0;
  }
  for (const v of space.variables) {
    const lead = coefficientOf(linearization, k, v, v);
    for (let site = 0; site < space.size; site++) anywhere += at(lead, site) || 0;
  }
  return Math.sign(across || anywhere);
}
