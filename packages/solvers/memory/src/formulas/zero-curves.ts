import {
  dependsOn,
  differentiate,
  enclose,
  evaluate,
  type Formula,
  type Interval,
  isLinear,
  keyOf,
  switchesOf,
  variablesOf,
  visit,
} from "@barycol/expression";
import { isData } from "./exact-differences";

/** The values of the variable of integration at which a part of a kernel vanishes, for each outer point. */
export type ZeroCurve = (x: number) => number[];

/** Shares of the domain: the cells where bounds say nothing, and the least where they do. */
const [COARSE, FINE] = [1 / 40, 1e-6];
const MOST_CELLS = 3000;
const MOST_SLANTED = 6;
/** Operations that change sign by themselves, and not only where an operand does. */
const CROSSING = ["+", "-", "sin", "cos", "log", "besselj"];
const WAVES = ["sin", "cos", "besselj"];
const POLYNOMIAL = ["+", "-", "*", "negate"];

const holdsZero = ([low, high]: Interval): boolean => !(low > 0 || high < 0);

/**
 * The sign changes in the domain and a little beyond it, without the diagonal. Cells are halved until interval arithmetic
 * shows that they hold no zero or that the part is monotone, so that zeros are told apart however close they lie.
 */
function zerosOf(part: Formula, inner: number, from: number, to: number, outer = 0): ZeroCurve {
  const point = new Array<number>(Math.max(inner, outer) + 1).fill(0);
  const length = to - from;
  const slope = differentiate(part, inner);
  const signAt = (s: number): number => {
    point[inner] = s;
    return evaluate(part, point) < 0 ? -1 : 1;
  };
  return (x) => {
    point[outer] = x;
    const box = point.map((value): Interval => [value, value]);
    const zeros: number[] = [];
    const cells: Interval[] = [[from - 0.0122 * length, to + 0.0127 * length]];
    for (const cell of cells) {
      let [low, high] = cell;
      box[inner] = cell;
      const range = enclose(part, box);
      if (!holdsZero(range)) continue;
      const slopes = enclose(slope, box);
      const least = Number.isFinite(slopes[1] - slopes[0]) && cells.length < MOST_CELLS ? FINE : COARSE;
      if (slopes[0] < 0 && slopes[1] > 0 && high - low > least * length) {
        cells.push([low, (low + high) / 2], [(low + high) / 2, high]);
        continue;
      }
      const sign = signAt(low);
      if (signAt(high) === sign) continue;
      while (high - low > 1e-16 * (length + Math.abs(high) + Math.abs(low)) * 2)
        [low, high] = signAt((low + high) / 2) === sign ? [(low + high) / 2, high] : [low, (low + high) / 2];
      if (!(Math.abs(high - x) <= 1e-13 * length)) zeros.push(high);
    }
    return zeros;
  };
}

const isKnownIn = (v: number) => (node: Formula) =>
  isData(node) && variablesOf(node).includes(v) && !dependsOn(node, ({ kind }) => kind === "integral");

/**
 * The parts of a kernel that vanish at its peaks in one variable. A peak is a function of something that passes through
 * zero, or that turns there, as an expanded square or the crest of a wave does.
 */
function vanishingParts(integrand: Formula, v: number): Formula[] {
  const parts = new Map<string, Formula>();
  const isKnown = isKnownIn(v);
  visit(integrand, (node) => {
    if (node.kind !== "operation" || POLYNOMIAL.includes(node.name)) return node.kind === "operation";
    // A numerator is only a factor, and is searched like one.
    visit(node.operands.slice(node.name === "/" ? 1 : 0), (part) => {
      if (part.kind !== "operation" && part.kind !== "variable") return false;
      if (!isKnown(part)) return true;
      if (part.kind === "variable" || CROSSING.includes(part.name)) parts.set(keyOf(part), part);
      // Anything else turns only where an operand turns or vanishes.
      const turns =
        part.kind === "operation" && (WAVES.includes(part.name) || part.operands.filter(isKnown).length > 1);
      const slope = turns && differentiate(part, v);
      if (slope && isKnown(slope)) parts.set(keyOf(slope), slope);
      return true;
    });
    return node.name === "/";
  });
  return [...parts.values()];
}

/** Where a kernel jumps, has a kink or passes a narrow feature of a table, off the diagonal. */
export function switchCurves(integrand: Formula, inner: number, from: number, to: number): ZeroCurve[] {
  const isDiagonal = (part: Formula): boolean =>
    isLinear(part, ({ kind }) => kind === "variable") &&
    [from, to].every((x) => evaluate(part, new Array<number>(inner + 1).fill(x)) === 0);
  return [...switchesOf([integrand])]
    .filter((part) => isKnownIn(inner)(part) && !isDiagonal(part))
    .map((part) => zerosOf(part, inner, from, to));
}

/** Where a kernel may have a peak off the diagonal. */
export function zeroCurves(integrand: Formula, inner: number, from: number, to: number): ZeroCurve[] {
  return vanishingParts(integrand, inner).map((part) => zerosOf(part, inner, from, to));
}

/** Outer points at which those curves are inside the domain, however steeply they cross it. */
export function crossingPlaces(integrand: Formula, inner: number, from: number, to: number): number[] {
  const moving = vanishingParts(integrand, inner).filter((part) => variablesOf(part).includes(0));
  const places = moving.flatMap((part) => {
    const at = zerosOf(part, 0, from, to, inner);
    return [0.1713, 0.8291].flatMap((share) => at(from + share * (to - from)).slice(0, 2));
  });
  return places.filter((x) => x > from && x < to);
}

/** The common zeros of two parts in two variables that Newton's method finds from a few starts. */
function meetings(parts: readonly Formula[], [v, w]: readonly number[], from: number, to: number): number[][] {
  const formulas = parts.flatMap((part) => [part, differentiate(part, v), differentiate(part, w)]);
  const length = to - from;
  return [0.23, 0.71].flatMap((first) =>
    [0.31, 0.83].flatMap((second) => {
      const point = new Array<number>(Math.max(v, w) + 1).fill(from + first * length).with(w, from + second * length);
      for (let pass = 0; pass < 10; pass++) {
        const [f, a, b, g, c, d] = formulas.map((formula) => evaluate(formula, point));
        if (!(Math.abs(a * d - b * c) > 1e-6 * Math.abs(a * d))) break;
        const steps = [(f * d - b * g) / (a * d - b * c), (a * g - f * c) / (a * d - b * c)];
        point[v] -= steps[0];
        point[w] -= steps[1];
        if (Math.hypot(...steps) < 1e-10 * length) return [point];
      }
      return [];
    }),
  );
}

/** The values of one variable at which a kernel may peak whatever the other is, or at the centre of a spot. */
export function peakLines(kernel: Formula, v: number, from: number, to: number): number[] {
  const parts = vanishingParts(kernel, v).filter((part) => part.kind !== "variable");
  const own = parts.filter((part) => variablesOf(part).length === 1);
  const zeros = own.flatMap((part) => zerosOf(part, v, from, to, v + 1)(Number.NaN));
  const slanted = parts.filter((part) => variablesOf(part).length === 2).slice(0, MOST_SLANTED);
  for (const [j, part] of slanted.entries()) {
    for (const other of slanted.slice(0, j))
      zeros.push(...meetings([part, other], variablesOf(part), from, to).map((point) => point[v]));
  }
  const isNew = (z: number, j: number) => zeros.findIndex((y) => Math.abs(y - z) < 1e-10 * (to - from)) === j;
  return zeros.filter((z, j) => z > from && z < to && isNew(z, j));
}
