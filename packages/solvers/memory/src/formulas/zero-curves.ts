import { dependsOn, evaluate, type Formula, keyOf, variablesOf, visit } from "@barycol/expression";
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
      if (Math.abs(high - x) > 1e-12 * step) zeros.push(high);
      sign = -sign;
    }
    return zeros;
  };
}

/** Where a kernel may have a peak off the diagonal: a peak is a function of something that passes through zero. */
export function zeroCurves(integrand: Formula, inner: number, from: number, to: number): ZeroCurve[] {
  const parts = new Map<string, Formula>();
  const isKnown = (node: Formula) =>
    isData(node) && variablesOf(node).includes(inner) && !dependsOn(node, ({ kind }) => kind === "integral");
  visit(integrand, (node) => {
    if (node.kind !== "operation" || POLYNOMIAL.includes(node.name)) return node.kind === "operation";
    visit(node.operands, (part) => {
      if ((part.kind === "variable" || (part.kind === "operation" && CROSSING.includes(part.name))) && isKnown(part))
        parts.set(keyOf(part), part);
      return part.kind === "operation";
    });
    return false;
  });
  return [...parts.values()].map((part) => zerosOf(part, inner, from, to));
}
