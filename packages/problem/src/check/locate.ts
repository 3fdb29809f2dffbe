import type { Place } from "@barycol/errors";
import {
  constant,
  dependsOn,
  type Formula,
  leavesOf,
  substitute,
  takeAt,
  type Unknown,
  unknown,
  variablesOf,
  visit,
} from "@barycol/expression";
import type { Condition, DomainVariable } from "../checked-problem";
import { refuse } from "./refuse";
import { slack } from "./variables";

/** Every unknown, inside memory terms too. */
export function unknownsIn(f: Formula | readonly Formula[]): Unknown[] {
  const found: Unknown[] = [];
  visit(f, (node) => node.kind !== "unknown" || found.push(node));
  return found;
}

export const isNormal = (node: Formula): boolean => node.kind === "scalar" && node.name.startsWith("normal:");

/** The condition on one side of the box, where the side's variable and the normal are known. */
export function onSide(
  f: Formula,
  variables: readonly DomainVariable[],
  variable: number,
  end: 0 | 1,
  place: Place,
): Condition {
  const { name, from, to } = variables[variable];
  const residual = substitute(f, (node) => {
    if (node.kind === "variable") return node.index === variable ? constant(end ? to : from) : node;
    if (node.kind === "unknown") return node.at ? unknown(node.index, node.orders) : node;
    if (node.kind === "caputo" && node.variable === variable) {
      refuse(
        `A condition at one value of ${name} cannot hold a Caputo derivative in ${name}. Use whole derivatives.`,
        place,
        "UNSUPPORTED",
      );
    }
    if (node.kind !== "scalar" || !isNormal(node)) return undefined;
    return constant(node.name === `normal:${variable}` ? 2 * end - 1 : 0);
  });
  return { residual, location: { kind: "side", variable, end }, place };
}

/** Moves positions that are an end but for rounding onto it, and refuses those outside the domain. */
function snap(f: Formula, variables: readonly DomainVariable[], place: Place): Formula {
  const snapped = (position: Formula | undefined, k: number): Formula | undefined => {
    if (position?.kind !== "constant") return position;
    const { name, from, to } = variables[k];
    const end = [from, to].find((x) => Math.abs(x - position.value) <= slack(variables[k]));
    if (end === undefined && !(position.value > from && position.value < to)) {
      refuse(
        `The condition is at ${name} = ${position.value}, outside the domain [${from}, ${to}]. Move it, or change the domain.`,
        place,
        "CONDITIONS",
      );
    }
    return end === undefined ? position : constant(end);
  };
  return substitute(f, (node) =>
    node.kind === "unknown" && node.at ? unknown(node.index, node.orders, node.at.map(snapped)) : undefined,
  );
}

function sideOf({ at = [] }: Unknown, variables: readonly DomainVariable[]): number {
  const k = at.findIndex(Boolean);
  const position = at[k];
  if (position?.kind !== "constant" || at.some((other, j) => other && j !== k)) return -1;
  return position.value === variables[k].from ? 2 * k : position.value === variables[k].to ? 2 * k + 1 : -1;
}

/** Finds where a condition holds from the positions of its unknowns. */
export function locate(
  typed: Formula,
  variables: readonly DomainVariable[],
  inRegion: boolean,
  place: Place,
): Condition {
  const f = snap(typed, variables, place);
  const all = unknownsIn(f);
  const [side, other] = new Set(all.filter(({ at }) => at).map((leaf) => sideOf(leaf, variables)));
  if (side >= 0 && other === undefined && !(inRegion && side < 4))
    return onSide(f, variables, side >> 1, side % 2 ? 1 : 0, place);
  const { name, from } = variables[0];
  if (all.some(({ at }) => !at)) {
    refuse(
      `The condition does not say where each unknown is taken. Write the point, as in u(${name}=${from}), or add "on boundary".`,
      place,
      "CONDITIONS",
    );
  }
  if (all.length === 0 && !leavesOf(f).some((leaf) => !isNormal(leaf)))
    refuse(
      "The condition holds no unknown, so it fixes nothing. Remove it, or correct its names.",
      place,
      "CONDITIONS",
    );
  if (inRegion && all.some(({ at }) => !at?.[0] !== !at?.[1]))
    refuse('A region has no sides in x or y. Write the condition with "on boundary".', place, "CONDITIONS");
  if (dependsOn(f, isNormal))
    refuse(
      `The normal derivative is only defined on one side at a time. Write u_${name} with its sign.`,
      place,
      "CONDITIONS",
    );
  // A variable that every unknown fixes has that value in the rest of the condition, as it has on a side.
  const point: Formula[] = [];
  for (const k of variablesOf(f)) {
    const positions = all.map(({ at }) => at?.[k]);
    if (positions.some((position) => !position || variablesOf(position).includes(k))) continue;
    const [value, second] = new Set(
      positions.map((position) => (position?.kind === "constant" ? position.value : NaN)),
    );
    if (second !== undefined || !Number.isFinite(value)) {
      refuse(
        `${variables[k].name} has no single value in this condition. Write the number in its place.`,
        place,
        "CONDITIONS",
      );
    }
    point[k] = constant(value);
  }
  return { residual: point.length > 0 ? takeAt(f, point) : f, location: { kind: "general" }, place };
}
