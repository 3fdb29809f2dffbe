import { BarycolError } from "@barycol/errors";
import type { Formula } from "@barycol/expression";
import { type PointSet, pointReader, sizeOf } from "../sampling/sampler";
import type { Evaluator, Parts } from "./evaluator";
import { describePoint } from "./points";

export function finite(value: number, formula: string): number {
  if (Number.isFinite(value)) return value;
  throw new BarycolError(
    "NOT_FINITE",
    `${formula} is not finite everywhere in the domain. Look for a division by zero.`,
  );
}

function refuseComplex(text: string): never {
  throw new BarycolError(
    "INVALID_ARGUMENT",
    `${text} is complex. Ask for re(…), im(…) or abs(…) of it, or use evaluateComplex.`,
  );
}

/** The positions of the points that lie inside, or undefined if all do. */
function positionsInside(
  { problem, sampler }: Evaluator,
  points: PointSet,
  mayLieOutside: boolean,
): number[] | undefined {
  if (!problem.region) return undefined;
  const pointAt = pointReader(points);
  const size = sizeOf(points.shape);
  const inside: number[] = [];
  for (let position = 0; position < size; position++) {
    const point = pointAt(position);
    if (sampler.contains(point)) inside.push(position);
    else if (!mayLieOutside) {
      throw new BarycolError(
        "OUT_OF_DOMAIN",
        `${describePoint(problem, point)} lies outside the region. Choose a point in it.`,
      );
    }
  }
  return inside.length === size ? undefined : inside;
}

/** The real and, if there is one, the imaginary part, at points that lie in the domain and where they are finite. */
export function checkedValues(evaluator: Evaluator, { text, re, im }: Parts, points: PointSet): Float64Array[] {
  positionsInside(evaluator, points, false);
  const parts = evaluator.values(im ? [re, im] : [re], points);
  for (const values of parts) {
    for (let j = 0; j < values.length; j++) {
      if (Number.isFinite(values[j])) continue;
      const place = describePoint(evaluator.problem, pointReader(points)(j));
      throw new BarycolError("NOT_FINITE", `${text} is not finite at ${place}. Choose another point or formula.`);
    }
  }
  return parts;
}

/** The values of a formula whose imaginary part is no more than error. */
export function realValues(evaluator: Evaluator, parts: Parts, points: PointSet, outside?: number): Float64Array {
  const inside = outside === undefined ? undefined : positionsInside(evaluator, points, true);
  if (inside && outside !== undefined) {
    const chosen = inside.map(pointReader(points));
    const variables = points.variables.map((_, k) => Float64Array.from(chosen, (point) => point[k]));
    const all = new Float64Array(sizeOf(points.shape)).fill(outside);
    for (const [j, value] of realValues(evaluator, parts, { shape: [inside.length], variables }).entries())
      all[inside[j]] = value;
    return all;
  }
  const [re, im] = checkedValues(evaluator, parts, points);
  const isReal =
    !im || im.every((value, j) => Math.abs(value) <= evaluator.noise * Math.abs(re[j])) || evaluator.isReal(parts);
  return isReal ? re : refuseComplex(parts.text);
}

/** The formula, if it is real over the whole domain. */
export function realFormula(evaluator: Evaluator, text: string): Formula {
  const parts = evaluator.read(text);
  return evaluator.isReal(parts) ? parts.re : refuseComplex(text);
}
