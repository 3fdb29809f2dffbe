import { BarycolError, type ErrorCode, type Place } from "@barycol/errors";
import { nearestName } from "@barycol/expression";

export type Path = readonly (string | number)[];

export function refuse(message: string, place: Place, code: ErrorCode = "INVALID_PROBLEM"): never {
  throw new BarycolError(code, message, { place });
}

/** Runs `read`, and gives its faults this path unless they have one. */
export function within<Result>(path: Path, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof BarycolError) || error.place?.path) throw error;
    throw new BarycolError(error.code, error.message, { place: { ...error.place, path }, figures: error.figures });
  }
}

/** The position of a name among the problem's variables or unknowns. */
export function positionOf(name: string, names: readonly string[], sort: string, path: Path): number {
  if (names.includes(name)) return names.indexOf(name);
  const nearest = nearestName(name, names);
  const cure = nearest ? `Did you mean ${nearest}?` : `The ${sort} are: ${names.join(", ")}.`;
  return refuse(
    `${name.slice(0, 60)}, under ${path.slice(0, -1).join(".")}, is not one of the ${sort}. ${cure}`,
    { path },
    "UNKNOWN_NAME",
  );
}
