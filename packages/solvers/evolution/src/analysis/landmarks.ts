import {
  compile,
  dependsOn,
  evaluate,
  type Formula,
  holdsUnknown,
  type Operation,
  variablesOf,
  visit,
} from "@barycol/expression";
import type { DomainVariable } from "@barycol/problem";

/** A place where the data change within a short distance. */
export interface Landmark {
  readonly at: number;
  readonly width: number;
}

/** What the data hold along one variable that a coarse grid or a long step could miss. */
export interface Features {
  readonly landmarks: readonly Landmark[];
  /** The most turning points of any one part of the data. */
  readonly turns: number;
}

const SCAN = 1021;
const PLAIN = new Set(["+", "-", "*", "negate", "if", "<", "<=", ">", ">=", "==", "!="]);
/** A feature is narrow if it is over within this share of the distance to the next. Empirical. */
const NARROW = 1 / 40;
/** A function has a pole where it is this much larger than a millionth of that distance away. */
const POLE = 1e7;

/** The functions of the variables alone, of any size, that the formulas hold. */
function functionsIn(formulas: readonly Formula[]): Operation[] {
  const found: Operation[] = [];
  visit(formulas, (node) => {
    if (
      node.kind !== "operation" ||
      PLAIN.has(node.name) ||
      (node.name === "/" && node.operands[1].kind === "constant")
    )
      return;
    if (
      !dependsOn(
        node,
        (part) =>
          part.kind === "scalar" || part.kind === "integral" || (part.kind === "operation" && part.name === "noise"),
      ) &&
      !holdsUnknown(node)
    )
      found.push(node);
  });
  return found;
}

const argumentOf = ({ name, operands }: Operation): Formula =>
  name === "/" || operands[0].kind === "constant" ? operands[operands.length - 1] : operands[0];

/**
 * Whether an argument changes along a line by no more than rounding, as x cos t + y sin t does along y near t = 0. Its
 * size is taken elsewhere, since its terms may cancel on the line.
 */
function isFlat(argument: Formula, values: Float64Array, variables: readonly DomainVariable[]): boolean {
  const range = Math.max(...values) - Math.min(...values);
  if (!(range < 1e-10)) return false;
  const elsewhere = variables.map(({ from, to }, v) => from + (to - from) * ((0.618 * (v + 1)) % 1));
  return range <= 1e-13 * Math.max(Math.abs(values[0]), Math.abs(evaluate(argument, elsewhere)) || 0);
}

/** Where |f| is least between two points, by ternary search. */
function closestToZero(f: (x: number) => number, from: number, to: number): number {
  let [a, b] = [from, to];
  for (let iteration = 0; iteration < 70; iteration++) {
    const third = (b - a) / 3;
    if (Math.abs(f(a + third)) < Math.abs(f(b - third))) b -= third;
    else a += third;
  }
  return (a + b) / 2;
}

/**
 * However narrow a pulse or a layer is, it comes from a function whose argument is smooth and passes through zero or
 * comes closest to it there: exp(-(x - a)²/ε), tanh((x - a)/ε), 1/(ε + (x - a)²). So the arguments are scanned.
 */
function scanLine(
  functions: readonly Operation[],
  variables: readonly DomainVariable[],
  variable: number,
  base: readonly number[],
  isTime: boolean,
): Features & { centers: number[] } {
  const { from, to } = variables[variable];
  // Uneven points, so that no periodic function is constant on them.
  const xs = Float64Array.from(
    { length: SCAN + 1 },
    (_, j) => from + ((to - from) * (j + (j % SCAN === 0 ? 0 : 0.3 * Math.sin(j * j)))) / SCAN,
  );
  const values = compile(functions.flatMap((f) => [f, argumentOf(f)])).run({
    shape: [xs.length],
    variables: base.map((x, v) => (v === variable ? xs : x)),
    leaves: [],
  });
  const landmarks: Landmark[] = [];
  const centers: number[] = [];
  let turns = 0;
  functions.forEach((f, k) => {
    const [own, inner] = [values[2 * k], values[2 * k + 1]];
    if (isFlat(argumentOf(f), inner, variables)) return;
    const along = (formula: Formula) => (x: number) => evaluate(formula, base.with(variable, x));
    const dips: number[] = [];
    let count = 0;
    for (let j = 0; j <= SCAN; j++) {
      if ((own[j] - own[j - 1]) * (own[j + 1] - own[j]) < -1e-24 * own[j] ** 2) count++;
      const size = Math.abs(inner[j]);
      if (!(size >= Math.abs(inner[j - 1])) && !(size > Math.abs(inner[j + 1])) && (j > 0 || size < Math.abs(inner[1])))
        dips.push(j);
    }
    turns = Math.max(turns, count);
    const value = along(f);
    dips.forEach((j, n) => {
      const reach =
        Math.min(
          to - from,
          xs[j] - (xs[dips[n - 1]] ?? Number.NEGATIVE_INFINITY),
          (xs[dips[n + 1]] ?? Number.POSITIVE_INFINITY) - xs[j],
        ) / 2;
      const at = closestToZero(along(argumentOf(f)), xs[Math.max(0, j - 1)], xs[Math.min(SCAN, j + 1)]);
      centers.push(at);
      const middle = value(at);
      const change = (distance: number): number =>
        Math.max(
          ...[at - distance, at + distance].map((x) => (x < from || x > to ? 0 : Math.abs(value(x) - middle) || 0)),
        );
      // A march must run into a pole, however weak, and not step over it.
      const near = Math.abs(value(at + 1e-6 * reach));
      if (
        isTime &&
        j > 0 &&
        j < SCAN &&
        Math.abs(middle) > POLE * near &&
        near > 1e3 * Math.abs(value(at + reach / 100))
      ) {
        landmarks.push({ at, width: reach * NARROW });
        return;
      }
      const whole = Math.max(change(reach), change(reach / 3), change(reach / 10));
      let width = reach * NARROW;
      if (!(change(width) > 0.3 * whole && whole > 1e-9 * Math.abs(middle))) return;
      while (width > 1e-12 * reach && change(width / 2) > 0.3 * whole) width /= 2;
      // What is still there at no width is a jump or a pole, which no refinement resolves.
      if (width > 1e-11 * reach) landmarks.push({ at, width });
    });
  });
  return { landmarks, turns, centers };
}

/** The features of the formulas' data along each variable. Time is frozen at its start while space is scanned. */
export function findFeatures(
  formulas: readonly Formula[],
  variables: readonly DomainVariable[],
  time: number,
  skipped: readonly boolean[],
): Features[] {
  const functions = functionsIn(formulas)
    .map((f) => ({ f, holds: variablesOf(f) }))
    // A kernel also holds the variable of its integral, which has no value on a line of the domain.
    .filter(({ holds }) => holds.every((v) => v < variables.length));
  const generic = variables.map(({ from, to }, v) => (v === time ? from : from + 0.382 * (to - from)));
  const scan = (
    v: number,
    base: readonly number[],
    chosen: (holds: readonly number[]) => boolean,
  ): ReturnType<typeof scanLine> => {
    const own = functions.filter(({ holds }) => holds.includes(v) && chosen(holds)).map(({ f }) => f);
    return own.length > 0 && !(skipped[v] && functions.every(({ holds }) => !holds.includes(time)))
      ? scanLine(own, variables, v, base, v === time)
      : { landmarks: [], turns: 0, centers: [] };
  };
  const first = variables.map((_, v) => scan(v, generic, () => true));
  // A spot that is narrow in several variables shows only on the lines through its centre.
  const centers = first.map((line) => [...new Set(line.centers.map((x) => Number(x.toPrecision(12))))].slice(0, 4));
  let bases = [generic];
  centers.forEach((list, v) => {
    if (list.length > 0 && bases.length * list.length <= 16)
      bases = bases.flatMap((base) => list.map((x) => base.with(v, x)));
  });
  return first.map((line, v) => {
    const distinct = new Map(bases.map((base) => [base.with(v, 0).join(), base]));
    const lines = [line, ...[...distinct.values()].map((base) => scan(v, base, (holds) => holds.length > 1))];
    const landmarks = lines.flatMap((each) => each.landmarks).sort((a, b) => a.at - b.at);
    return {
      landmarks: landmarks.filter(
        ({ at, width }, j) => j === 0 || at - landmarks[j - 1].at > width || width < landmarks[j - 1].width / 2,
      ),
      turns: Math.max(...lines.map((each) => each.turns)),
    };
  });
}
