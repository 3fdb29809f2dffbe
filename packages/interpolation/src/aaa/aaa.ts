import { BarycolError, type Warning } from "@barycol/errors";
import type { Complex } from "@barycol/linalg";
import { ascendingOrder, checkFinite, checkWholeNumber, refuseArgument } from "@barycol/nodes";
import { createInterpolant, type Interpolant } from "../interpolant";
import { checkValues, sortSamples } from "../samples";
import { modulus } from "./complex";
import { greedyFit, polesAndResidues, quotientAt, removeSpuriousPairs } from "./greedy-fit";
import { fractionZeros } from "./partial-fractions";

export interface AaaOptions {
  /** The largest error at the samples, relative to their largest magnitude. The default is 1e-13. */
  readonly tolerance?: number;
  /** The most support points, one more than the degree. The default is 100; half the samples is the limit. */
  readonly maxTerms?: number;
  /** Whether to remove pairs of a pole and a zero that cancel (Froissart doublets). They are by default. */
  readonly cleanup?: boolean;
}

export interface RationalApproximation {
  /** The support points, values and weights of the barycentric quotient. */
  readonly support: readonly Complex[];
  readonly values: readonly Complex[];
  readonly weights: readonly Complex[];
  readonly poles: readonly Complex[];
  /** One for each pole, which is taken to be simple. */
  readonly residues: readonly Complex[];
  readonly zeros: readonly Complex[];
  /** In the measure of the tolerance. */
  readonly error: number;
  readonly warnings: readonly Warning[];
  at(z: Complex): Complex;
}

export type RealRationalApproximation = RationalApproximation & Pick<Interpolant, "value" | "derivative" | "evaluate">;

interface ComplexList {
  readonly re: ArrayLike<number>;
  /** Zeros if left out. */
  readonly im?: ArrayLike<number>;
}

function toComplex(name: string, list: ComplexList, count: number): Complex[] {
  const re = checkValues(`${name}.re`, list?.re, count);
  const im = list.im === undefined ? new Float64Array(count) : checkValues(`${name}.im`, list.im, count);
  return Array.from(re, (_, j) => ({ re: re[j], im: im[j] }));
}

function checkDistinct(points: readonly Complex[]): void {
  const seen = new Map<string, number>();
  for (const [j, { re, im }] of points.entries()) {
    const key = `(${re}, ${im})`;
    if (seen.has(key))
      refuseArgument(`z[${seen.get(key)}] and z[${j}] are both ${key}, and points must differ. Leave one out.`);
    seen.set(key, j);
  }
}

/** The AAA rational approximation of samples in the complex plane (Nakatsukasa, Sète & Trefethen 2018). */
export function aaaComplex(z: ComplexList, f: ComplexList, options: AaaOptions = {}): RationalApproximation {
  const { tolerance = 1e-13, maxTerms = 100, cleanup = true } = options;
  if (!(tolerance >= 0)) refuseArgument(`tolerance is ${tolerance}. Give a number, 0 or above.`);
  checkWholeNumber("maxTerms", maxTerms, 1);
  const count = z?.re?.length;
  checkWholeNumber("The number of points", count, 1);
  const samples = { points: toComplex("z", z, count), values: toComplex("f", f, count) };
  checkDistinct(samples.points);
  const scale = samples.values.reduce((largest, value) => Math.max(largest, modulus(value)), 0) || 1;
  const greedy = greedyFit(samples, tolerance * scale, Math.min(maxTerms, Math.ceil(count / 2)));
  const quotient = cleanup ? removeSpuriousPairs(samples, greedy, Math.max(tolerance, 1e-13) * scale) : greedy;
  const { support, terms: weights } = quotient.denominator;
  const error = quotient.error / scale;
  const message = `The samples are matched to ${error.toExponential(1)}, not ${tolerance}. Raise the tolerance to their noise, or allow more terms or samples.`;
  function at(point: Complex): Complex {
    checkFinite("The point", [point?.re, point?.im]);
    const value = quotientAt(quotient, point);
    if (Number.isFinite(modulus(value))) return value;
    throw new BarycolError(
      "NOT_FINITE",
      `The approximation has a pole at (${point.re}, ${point.im}). Evaluate it elsewhere.`,
    );
  }
  const warnings = error <= tolerance ? [] : [{ code: "UNRESOLVED", message }];
  return {
    support,
    values: quotient.values,
    weights,
    ...polesAndResidues(quotient),
    zeros: fractionZeros(quotient.numerator),
    error,
    warnings,
    at,
  };
}

/** A real function's poles and zeros come in conjugate pairs, so one with no partner near its mirror image is real. */
function snapToAxis(points: readonly Complex[]): Complex[] {
  return points.map((z) => {
    const isPaired = points.some(
      (other) => other !== z && Math.hypot(other.re - z.re, other.im + z.im) < Math.abs(z.im),
    );
    return isPaired ? z : { re: z.re, im: 0 };
  });
}

/** The AAA approximation of real samples, with derivatives. It warns of a pole between the samples. */
export function aaa(x: ArrayLike<number>, y: ArrayLike<number>, options: AaaOptions = {}): RealRationalApproximation {
  const { nodes, values } = sortSamples(x, y);
  const result = aaaComplex({ re: nodes }, { re: values }, options);
  const order = ascendingOrder(result.support.map(({ re }) => re));
  const sorted = (list: readonly Complex[]): Float64Array => Float64Array.from(order, (j) => list[j].re);
  const { value, derivative, evaluate } = createInterpolant(
    { nodes: sorted(result.support), weights: sorted(result.weights) },
    sorted(result.values),
  );
  const [poles, zeros] = [result.poles, result.zeros].map(snapToAxis);
  const residues = result.residues.map(({ re, im }, k) => ({ re, im: poles[k].im === 0 ? 0 : im }));
  const inside = poles.filter(({ re, im }) => im === 0 && re >= nodes[0] && re <= nodes[nodes.length - 1]);
  const places = inside.map(({ re }) => re.toPrecision(6)).join(", ");
  const message = `The approximation has a pole between the samples, at ${places}. If the function has none, raise the tolerance or add samples there.`;
  const warnings = inside.length > 0 ? [...result.warnings, { code: "REAL_POLE", message }] : result.warnings;
  return { ...result, poles, residues, zeros, warnings, value, derivative, evaluate };
}
