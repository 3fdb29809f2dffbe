import {
  enclose,
  evaluate,
  type Formula,
  type Interval,
  isConstant,
  parseFormula,
  splitComplex,
} from "@barycol/expression";
import type { CheckedRegion } from "../checked-problem";
import type { Amount, Problem } from "../problem";
import type { Constants } from "./constants";
import { refuse, within } from "./refuse";

type Point = readonly [number, number];
type Bounded = { region: CheckedRegion; box: Interval[] };

const ANGLES = 720;
const span = (values: readonly number[]): Interval => [Math.min(...values), Math.max(...values)];
/** Twice the signed area of a triangle. */
const area = (a: Point, b: Point, c: Point): number => (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);

function readPolygon(corners: readonly Point[]): Bounded {
  const place = { path: ["region", "polygon"] };
  const vertices = corners.filter(
    (p, j) => j === 0 || (`${p}` !== `${corners[j - 1]}` && (j < corners.length - 1 || `${p}` !== `${corners[0]}`)),
  );
  const after = (j: number): Point => vertices[(j + 1) % vertices.length];
  for (const [j, a] of vertices.entries()) {
    for (let k = 0; k < j; k++) {
      if (
        area(a, after(j), vertices[k]) * area(a, after(j), after(k)) >= 0 ||
        area(vertices[k], after(k), a) * area(vertices[k], after(k), after(j)) >= 0
      )
        continue;
      refuse(`Sides ${k + 1} and ${j + 1} of the polygon cross. List the vertices in their order around it.`, place);
    }
  }
  if (vertices.every((p, j) => area(vertices[0], p, after(j)) === 0))
    refuse("The polygon has no area. Give three vertices that are not in line.", place);
  return { region: { kind: "polygon", vertices }, box: [0, 1].map((k) => span(vertices.map((p) => p[k]))) };
}

function readRadius(
  key: string,
  amount: Amount,
  { definitions }: Problem,
  { parameters }: Constants,
): { formula: Formula; samples: number[] } {
  const place = { path: ["region", key], text: `${amount}` };
  // A problem may define theta from x and y for its equations; here it is the variable.
  const others = Object.entries(definitions ?? {}).filter(([name]) => name !== "theta" && name !== "θ");
  const { re, im } = within(place.path, () =>
    splitComplex(
      parseFormula(place.text, {
        variables: ["theta"],
        intervals: [[0, 2 * Math.PI]],
        parameters,
        definitions: new Map(others),
      }),
    ),
  );
  const samples = Array.from({ length: ANGLES + 1 }, (_, j) => evaluate(re, [(2 * Math.PI * j) / ANGLES]));
  const bad = samples.findIndex((r) => !(r > 0 && r < Infinity));
  if (bad >= 0 || !isConstant(im, 0))
    refuse(
      `The ${key} is not a positive number at theta = ${((2 * Math.PI * Math.max(bad, 0)) / ANGLES).toFixed(3)}. Make it positive at every angle.`,
      place,
    );
  if (Math.abs(samples[0] - samples[ANGLES]) > 1e-9 * samples[0])
    refuse(`The ${key} differs at theta = 0 and 2*pi, so the curve does not close. Make it periodic.`, place);
  return { formula: re, samples };
}

/** The region, and a box around it. */
export function readRegion(problem: Problem, constants: Constants): Bounded | undefined {
  if (!problem.region) return undefined;
  const {
    radius,
    innerRadius,
    center,
    polygon,
  }: { radius?: Amount; innerRadius?: Amount; center?: readonly Amount[]; polygon?: readonly (readonly Amount[])[] } =
    problem.region;
  const point = ([x, y]: readonly Amount[], ...path: (string | number)[]): Point => [
    constants.real(x, ["region", ...path, 0]),
    constants.real(y, ["region", ...path, 1]),
  ];
  if (polygon && (radius ?? innerRadius ?? center) === undefined)
    return readPolygon(polygon.map((p, j) => point(p, "polygon", j)));
  if (polygon || radius === undefined)
    return refuse("A region has either a radius or a polygon. Give exactly one of them.", { path: ["region"] });
  const outer = readRadius("radius", radius, problem, constants);
  const inner = innerRadius === undefined ? undefined : readRadius("innerRadius", innerRadius, problem, constants);
  if (inner?.samples.some((r, j) => r >= outer.samples[j]))
    refuse("The innerRadius reaches the radius. Make it smaller at every angle.", { path: ["region", "innerRadius"] });
  const middle = center ? point(center, "center") : ([0, 0] as const);
  const step = (2 * Math.PI) / ANGLES;
  const largest = Math.max(...outer.samples);
  const reach = outer.samples.map((_, j) =>
    Math.min(2 * largest, enclose(outer.formula, [[(j - 1) * step, (j + 1) * step]])[1]),
  );
  const box = [Math.cos, Math.sin].map((along, k) => span(reach.map((r, j) => middle[k] + r * along(j * step))));
  return { region: { kind: "star", radius: outer.formula, innerRadius: inner?.formula, center: middle }, box };
}
