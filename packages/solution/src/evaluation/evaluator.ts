import { compile, constant, type Formula, keyOf, type Program, type Unknown, unknown } from "@barycol/expression";
import type { CheckedProblem } from "@barycol/problem";
import type { Result } from "../result";
import { fieldSampler } from "../sampling/field-sampler";
import { probeRule } from "../sampling/rules";
import { type PointSet, pointReader, type Sampler, sizeOf } from "../sampling/sampler";
import { caputoAt, integralAt } from "./memory-terms";
import { checkCoordinate } from "./points";
import { type Parts, quantitiesOf, readParts } from "./read-parts";

export type { Parts };

/** Formulas in the unknowns of one result. */
export interface Evaluator {
  readonly problem: CheckedProblem;
  readonly sampler: Sampler;
  /** A relative size below which a value cannot be told from zero. */
  readonly noise: number;
  readonly read: (text: string) => Parts;
  /** Real formulas at points, unchecked. The points may carry variables of integration after the problem's own. */
  readonly values: (formulas: readonly Formula[], points: PointSet) => Float64Array[];
  /** The largest magnitude of the user's unknown that a real unknown is part of. */
  readonly magnitude: (realUnknown: number) => number;
  /** Whether the imaginary part is no more than error, over the whole domain. */
  readonly isReal: (parts: Pick<Parts, "re" | "im">) => boolean;
  readonly isComplex: () => boolean;
}

/** A solution remembers this many formulas, so that a loop over points reads each once. */
const REMEMBERED = 64;

function memo<Value>(): (key: string, make: () => Value) => Value {
  const known = new Map<string, Value>();
  return (key, make) => {
    const value = known.get(key) ?? make();
    if (known.size >= REMEMBERED) known.clear();
    known.set(key, value);
    return value;
  };
}

export function createEvaluator(problem: CheckedProblem, result: Result): Evaluator {
  const sampler = fieldSampler(problem, result.field);
  const quantities = quantitiesOf(problem);
  const noise = Math.min(1e-8, Math.max(1e-13, result.modes?.[0]?.fieldErrorEstimate ?? result.errorEstimate ?? 0));
  const [parts, programs, sizes] = [memo<Parts>(), memo<Program>(), memo<number>()];
  const plain = (index: number): Formula =>
    unknown(
      index,
      problem.variables.map(() => 0),
    );

  function unknownAt({ index, orders, at }: Unknown, points: PointSet): Float64Array {
    const variables = problem.variables.map((variable, k) => {
      const moved = at?.[k];
      return moved ? values([moved], points)[0].map((x) => checkCoordinate(variable, x)) : points.variables[k];
    });
    return sampler.sample(index, orders, { shape: points.shape, variables });
  }

  function leafValues(leaf: Formula, points: PointSet): Float64Array | number {
    if (leaf.kind === "unknown") return unknownAt(leaf, points);
    if (leaf.kind === "scalar") return result.scalars?.[leaf.name] ?? Number.NaN;
    const pointAt = pointReader(points);
    return new Float64Array(sizeOf(points.shape)).map((_, position) => {
      if (leaf.kind === "integral") return integralAt(evaluator, leaf, pointAt(position));
      return leaf.kind === "caputo" ? caputoAt(evaluator, leaf, pointAt(position)) : Number.NaN;
    });
  }

  function values(formulas: readonly Formula[], points: PointSet): Float64Array[] {
    const size = sizeOf(points.shape);
    if (size === 0) return formulas.map(() => new Float64Array(0));
    if (formulas.every((formula) => formula.kind === "unknown")) return formulas.map((leaf) => unknownAt(leaf, points));
    const program = programs(formulas.map(keyOf).join(";"), () => compile(formulas));
    const leaves = program.leaves.map((leaf) => leafValues(leaf, points));
    const out = formulas.map(() => new Float64Array(size));
    program.run({ ...points, leaves }, out);
    return out;
  }

  function largest(formula: Formula): number {
    return sizes(keyOf(formula), () => {
      let most = 0;
      for (const batch of sampler.cover(
        problem.variables.map(() => undefined),
        probeRule(0),
      )) {
        for (const value of values([formula], batch)[0]) if (Math.abs(value) > most) most = Math.abs(value);
      }
      return most;
    });
  }

  const partsOf = ({ re, im }: (typeof quantities)[number]): { re: Formula; im: Formula } => ({
    re: plain(re),
    im: im === undefined ? constant(0) : plain(im),
  });

  const evaluator: Evaluator = {
    problem,
    sampler,
    noise,
    read: (text) => parts(text, () => readParts(problem, result, text)),
    values,
    magnitude(index) {
      const { re, im } = partsOf(quantities.find((each) => each.re === index || each.im === index) ?? quantities[0]);
      return Math.hypot(largest(re), largest(im));
    },
    isReal: ({ re, im }) => !im || largest(im) <= 10 * noise * largest(re),
    isComplex: () => quantities.some((quantity) => quantity.im !== undefined && !evaluator.isReal(partsOf(quantity))),
  };
  return evaluator;
}
