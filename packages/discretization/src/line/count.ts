import { BarycolError, counted } from "@barycol/errors";
import { evaluate } from "@barycol/expression";
import type { CheckedProblem } from "@barycol/problem";
import type { Form } from "./form";
import type { Structure } from "./structure";

/**
 * How many solutions one equation loses at an end: 0 at an ordinary point, and otherwise at most its order. An end is
 * singular where a lower coefficient, divided by the leading one, grows at least like 1 / distance.
 */
function singularity(form: Form, unknown: number, order: number, end: number, inward: number): number {
  const slopes = form.slopes();
  const lead = form.leaves.findIndex(
    (leaf) => leaf.kind === "unknown" && leaf.index === unknown && leaf.orders[0] === order,
  );
  if (lead < 0 || order === 0) return 0;
  const ratio = (j: number, distance: number): number => {
    const at = (position: number): number => evaluate(slopes[position], [end + distance * inward], () => 0.7);
    return Math.abs(at(j) / at(lead));
  };
  return slopes.some((_, j) => ratio(j, 1e-10) > 500 * ratio(j, 1e-7)) ? order : 0;
}

function refuse(problem: CheckedProblem, structure: Structure, needed: number): never {
  const { name, from, to, periodic } = problem.variables[0];
  const given = problem.conditions.length;
  const counts = [0, 1].map(
    (end) => problem.conditions.filter(({ location }) => location.kind === "side" && location.end === end).length,
  );
  const sides = [from, to].flatMap((x, end) => (counts[end] > 0 ? [`${counts[end]} at ${name} = ${x}`] : []));
  const others = given - counts[0] - counts[1];
  const places = [...sides, ...(others > 0 && sides.length > 0 ? [`${others} elsewhere`] : [])].join(", ");
  const orders = problem.unknowns.map((unknown, k) => `${unknown} has order ${problem.orders[k][0]}`).join(", ");
  const constraints = structure.offsets.some((offset) => offset > 0) ? ", less what the constraints fix" : "";
  const scalars = problem.scalars.length > 0 ? `, with ${counted(problem.scalars.length, "unknown scalar")}` : "";
  const cause = periodic ? `${name} is periodic${scalars}` : `${orders} in ${name}${constraints}${scalars}`;
  const emptier = `${name} = ${counts[0] <= counts[1] ? from : to}`;
  const wrap = given === 0 && !periodic ? `, or list ${name} under periodic` : "";
  const cure =
    given < needed
      ? `Add ${needed - given}${periodic ? "" : `, such as one at ${emptier}`}${wrap}.`
      : `Remove ${given - needed}${counts[0] + counts[1] > 0 ? `, such as one at ${name} = ${counts[0] > counts[1] ? from : to}` : ""}.`;
  throw new BarycolError(
    "CONDITIONS",
    `${cause}, so the problem needs ${counted(needed, "condition")}, and has ${given}${places && ` (${places})`}. ${cure}`,
    { place: given > needed ? problem.conditions[given - 1].place : { path: ["conditions"] } },
  );
}

/**
 * Checks the number of conditions. Those that are missing at a singular end are replaced by smoothness there: the
 * result lists, for each, the equation and the end at which it is collocated once more.
 */
export function countConditions(
  problem: CheckedProblem,
  structure: Structure,
  equations: readonly Form[],
): { readonly equation: number; readonly end: 0 | 1 }[] {
  const { from, to, periodic } = problem.variables[0];
  const total = (list: readonly number[]): number => list.reduce((a, b) => a + b, 0);
  const needed = (periodic ? 0 : total(structure.orders) - total(structure.offsets)) + problem.scalars.length;
  const missing = needed - problem.conditions.length;
  if (missing === 0) return [];
  if (missing < 0 || periodic) refuse(problem, structure, needed);
  const candidates = ([0, 1] as const).flatMap((end) => {
    const here = problem.conditions.filter(({ location }) => location.kind === "side" && location.end === end).length;
    const lost = structure.equationOf.flatMap((equation, k) => {
      const count = singularity(
        equations[equation],
        k,
        structure.orders[k],
        end ? to : from,
        end ? from - to : to - from,
      );
      return Array.from({ length: Math.ceil(count / 2) }, (_, rank) => ({ equation, end, rank }));
    });
    return lost.sort((a, b) => a.rank - b.rank).slice(here);
  });
  if (candidates.length < missing) refuse(problem, structure, needed);
  return candidates.sort((a, b) => a.rank - b.rank).slice(0, missing);
}
