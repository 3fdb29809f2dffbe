import { dependsOn, differentiate, evaluate, type Formula, keyOf, variablesOf, visit } from "@barycol/expression";
import { isData } from "./exact-differences";

/** The values of the variable of integration at which a part of a kernel vanishes, for each outer point. */
export type ZeroCurve = (x: number) => number[];

const SAMPLES = 40;
/** Operations that change sign by themselves, and not only where an operand does. */
const CROSSING = ["+", "-", "sin", "cos", "log"];
const POLYNOMIAL = ["+", "-", "*", "negate"];

/** By sign changes and bisection, in the domain and a little beyond it. The diagonal is left out. */
function zerosOf(part: Formula, inner: number, from: number, to: number): ZeroCurve {
  const point = new Array<number>(inner + 1).fill(0);
  const step = (to - from) / SAMPLES;
  const signAt = (s: number): number => {
    point[inner] = s;
    return evaluate(part, point) < 0 ? -1 : 1;
  };
  return (x) => {
    point[0] = x;
    const zeros: number[] = [];
    for (let k = -1, sign = signAt(from - 0.49 * step); k < SAMPLES; k++) {
      let [low, high] = [from + (k + 0.51) * step, from + (k + 1.51) * step];
      if (signAt(high) === sign) continue;
      for (let pass = 0; pass < 48; pass++)
        [low, high] = signAt((low + high) / 2) === sign ? [(low + high) / 2, high] : [low, (low + high) / 2];
      if (!(Math.abs(high - x) <= 1e-12 * step)) zeros.push(high);
      sign = -sign;
    }
    return zeros;
  };
}

/**
 * The parts of a kernel that vanish at its peaks in one variable. A peak is a function of something that passes through
 * zero, or that turns there, as an expanded square does.
 */
function vanishingParts(integrand: Formula, v: number): Formula[] {
  const parts = new Map<string, Formula>();
  const isKnown = (node: Formula) =>
    isData(node) && variablesOf(node).includes(v) && !dependsOn(node, ({ kind }) => kind === "integral");
  const isSum = (node: Formula) => node.kind === "operation" && ["+", "-"].includes(node.name);
  visit(integrand, (node) => {
    if (node.kind !== "operation" || POLYNOMIAL.includes(node.name)) return node.kind === "operation";
    visit(node.operands, (part) => {
      if (part.kind !== "operation" && part.kind !== "variable") return false;
      if ((part.kind === "variable" || CROSSING.includes(part.name)) && isKnown(part)) {
        parts.set(keyOf(part), part);
        // A sum with the variable in one term only turns where that term does, which is found through the term.
        const slope =
          part.kind === "operation" && isSum(part) && part.operands.every(isKnown) && differentiate(part, v);
        if (slope && isKnown(slope)) parts.set(keyOf(slope), slope);
      }
      return true;
    });
    return false;
  });
  return [...parts.values()];
}

/** Where a kernel may have a peak off the diagonal. */
export function zeroCurves(integrand: Formula, inner: number, from: number, to: number): ZeroCurve[] {
  return vanishingParts(integrand, inner).map((part) => zerosOf(part, inner, from, to));
}

/** The values of one variable at which a kernel may peak whatever the other is, as at the centre of a spot. */
export function peakLines(kernel: Formula, v: number, from: number, to: number): number[] {
  const own = vanishingParts(kernel, v).filter((part) => part.kind !== "variable" && variablesOf(part).length === 1);
  const zeros = own.flatMap((part) => zerosOf(part, v, from, to)(Number.NaN));
  return [...new Set(zeros)].filter((z) => z > from && z < to);
}
