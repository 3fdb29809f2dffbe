import type { Place } from "@barycol/errors";
import { type Formula, holdsUnknown } from "@barycol/expression";
import type { CheckedRegion, Condition, DomainVariable, Location } from "../checked-problem";
import { onSide, unknownsIn } from "./locate";
import { refuse } from "./refuse";

/** A condition that is written `on boundary`. */
export interface Blanket {
  readonly residual: Formula;
  readonly place: Place;
}

export interface Geometry {
  readonly variables: readonly DomainVariable[];
  readonly region?: CheckedRegion;
  /** The highest derivative in the equations, by unknown and variable. */
  readonly orders: readonly (readonly number[])[];
}

const labelOf = (at: Location): string =>
  at.kind === "side" ? `${at.variable}:${at.end}` : at.kind === "edge" ? at.edge : "";

function boundaryOf({ variables, region }: Geometry): Location[] {
  const edges: Location[] = !region ? [] : [{ kind: "edge", edge: "outer" }];
  if (region?.kind === "star" && region.innerRadius) edges.push({ kind: "edge", edge: "inner" });
  const sides = variables.flatMap(({ name, periodic }, variable): Location[] => {
    if (periodic || (region && variable < 2) || (name === "t" && variables.length > 1)) return [];
    return ([0, 1] as const).map((end) => ({ kind: "side", variable, end }));
  });
  return [...edges, ...sides];
}

/**
 * The blanket conditions that a side takes beside its own. One of its own displaces a blanket one on the same derivative
 * of the same unknown; and where the side is then still over-full, the highest on that unknown. One that links
 * several unknowns displaces none while there is room.
 */
function admit(
  offered: Condition[],
  own: Condition[],
  across: readonly number[],
  orders: Geometry["orders"],
): Condition[] {
  if (own.length === 0) return offered;
  const subjectOf = ({ residual }: Condition): { index: number; order: number } =>
    unknownsIn(residual)
      .map((leaf) => ({ index: leaf.index, order: across.reduce((total, k) => total + leaf.orders[k], 0) }))
      .reduce((a, b) => (b.order > a.order ? b : a), { index: -1, order: -1 });
  const taken = own.map(subjectOf);
  const halves = orders.map((row) => Math.max(...across.map((k) => row[k])) / 2);
  const room = halves.reduce((total, half) => total + Math.floor(half), 0);
  const linksUnknowns = ({ residual }: Condition): boolean =>
    new Set(unknownsIn(residual).map(({ index }) => index)).size > 1;
  if (own.every(linksUnknowns) && own.length + offered.length <= room) return offered;
  const rest = offered
    .map((condition) => ({ condition, ...subjectOf(condition) }))
    .filter((a) => !taken.some((b) => a.index === b.index && a.order === b.order));
  if (own.length + rest.length <= room) return rest.map(({ condition }) => condition);
  return rest
    .filter(({ index, order }) => {
      const owned = taken.filter((other) => other.index === index).length;
      return (
        owned === 0 ||
        owned + rest.filter((other) => other.index === index && other.order < order).length < halves[index]
      );
    })
    .map(({ condition }) => condition);
}

/** Writes out the blanket conditions for each side or edge that they reach. */
export function coverBoundary(
  blankets: readonly Blanket[],
  own: readonly Condition[],
  geometry: Geometry,
): Condition[] {
  if (blankets.length === 0) return [];
  const boundary = boundaryOf(geometry);
  for (const { residual, place } of blankets) {
    if (boundary.length === 0)
      refuse(
        "Every space variable is periodic, so there is no boundary. Remove this condition, or the periodicity.",
        place,
        "CONDITIONS",
      );
    if (!holdsUnknown(residual) || unknownsIn(residual).some(({ at }) => at)) {
      refuse(
        'A condition "on boundary" needs unknowns without a point of their own. Write it as in u = 0 on boundary.',
        place,
        "CONDITIONS",
      );
    }
  }
  return boundary.flatMap((location) => {
    const offered = blankets.map(({ residual, place }) =>
      location.kind === "side"
        ? onSide(residual, geometry.variables, location.variable, location.end, place)
        : { residual, location, place },
    );
    const there = own.filter((condition) => labelOf(condition.location) === labelOf(location));
    return admit(offered, there, location.kind === "side" ? [location.variable] : [0, 1], geometry.orders);
  });
}
