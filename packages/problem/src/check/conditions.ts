import { BarycolError, type Place } from "@barycol/errors";
import { canonicalName, type Formula, type Reader, subtract, takeAt } from "@barycol/expression";
import type { Condition } from "../checked-problem";
import { type Blanket, coverBoundary, type Geometry } from "./boundary";
import { locate } from "./locate";
import { refuse, within } from "./refuse";

const CLAUSE = /\s(?:on|at)\s+(?=[^\s=*/^+-])/;
const BOUNDARY = /^(?:the\s+)?(?:(inner|outer)(?:\s+(?:boundary|edge))?|boundary|∂Ω)$/i;

/** A condition without its closing `on …` or `at …`. */
export const statementOf = (text: string): string => text.split(CLAUSE, 1)[0];

/** Reads a part of a condition, so that faults point into the whole. */
function readPart<Result>(read: (text: string) => Result, text: string, offset: number, length: number): Result {
  const part = text.slice(offset, offset + length);
  try {
    return read(part);
  } catch (error) {
    if (!(error instanceof BarycolError) || error.place?.path || error.place?.text !== part) throw error;
    const { start = 0, end = length } = error.place;
    return refuse(error.message, { text, start: start + offset, end: end + offset }, error.code);
  }
}

/** The point of `at x = 0` or `at x = 0 and y = 1`. */
function readClause(text: string, offset: number, reader: Reader, { variables }: Geometry, place: Place): Formula[] {
  const point: Formula[] = [];
  for (const part of text.slice(offset).split(/(?:,|\band\b)(?=[^=(),]{1,40}=)/)) {
    const equals = part.indexOf("=");
    const k = variables.findIndex(({ name }) => canonicalName(name) === canonicalName(part.slice(0, equals).trim()));
    if (equals < 0 || k < 0 || point[k]) {
      const cure = `Write "on boundary", or a side such as "at ${variables[0].name} = ${variables[0].from}".`;
      refuse(
        `"${text.slice(offset, offset + 60)}" is not a place. ${cure}`,
        { ...place, start: offset, end: text.length },
        "SYNTAX",
      );
    }
    point[k] = readPart(reader.formula, text, text.indexOf(part, offset) + equals + 1, part.length - equals - 1);
  }
  return point;
}

/** Each condition with its location. A chain such as `u(0) = u(1) = 0` sets every side equal to the last. */
export function readConditions(texts: readonly string[], reader: Reader, geometry: Geometry): Condition[] {
  const { variables, region } = geometry;
  const own: Condition[] = [];
  const blankets: Blanket[] = [];
  for (const [j, text] of texts.entries()) {
    const place = { path: ["conditions", j], text };
    within(place.path, () => {
      if (/^\s*periodic\b[^=]*$/.test(text))
        refuse(
          `Periodicity is not written as a condition. Add periodic: [${variables[0].name}] to the problem.`,
          place,
          "CONDITIONS",
        );
      const clause = CLAUSE.exec(text);
      const sides = readPart(reader.sides, text, 0, clause?.index ?? text.length);
      const residuals = sides.slice(0, -1).map((side) => subtract(side, sides[sides.length - 1]));
      const offset = clause ? clause.index + clause[0].length : 0;
      const boundary = clause && BOUNDARY.exec(text.slice(offset).trim());
      const edge = boundary?.[1]?.toLowerCase();
      if (edge && (!region || (edge === "inner" && !(region.kind === "star" && region.innerRadius)))) {
        refuse(
          `The domain has no ${edge} edge. Write "on boundary", or give a region with an innerRadius.`,
          place,
          "CONDITIONS",
        );
      }
      const point = clause && !boundary ? readClause(text, offset, reader, geometry, place) : undefined;
      for (const residual of residuals) {
        if (edge) own.push({ residual, location: { kind: "edge", edge: edge === "inner" ? "inner" : "outer" }, place });
        else if (boundary) blankets.push({ residual, place });
        else own.push(locate(point ? takeAt(residual, point) : residual, variables, Boolean(region), place));
      }
    });
  }
  const position = ({ place }: Condition): number => Number(place.path?.[1]);
  return [...own, ...coverBoundary(blankets, own, geometry)].sort((a, b) => position(a) - position(b));
}
