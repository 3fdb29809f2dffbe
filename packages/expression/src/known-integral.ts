import { BarycolError } from "@barycol/errors";
import { differentiate } from "./differentiate";
import { enclose, type Interval } from "./enclose";
import type { Formula, Integral, Operation } from "./formula";
import { variablesOf, visit } from "./inspect";
import { integrate } from "./quadrature";
import { refuseSwitches, signChanges, switchesOf } from "./switches";

/** Evaluates at a value of the variable of integration; `given` overrides the values of some sums. */
type Evaluator = (f: Formula, s: number, given?: ReadonlyMap<Formula, number>) => number;

interface Analysis {
  readonly isConstant: boolean;
  /** The range is cut where these change sign: at jumps, kinks, and the centres of peaks. */
  readonly switches: readonly Formula[];
  /** Sums and differences that hold the variable of integration, with their first five derivatives once needed. */
  readonly sums: Map<Operation, Formula[] | undefined>;
}

const analyses: WeakMap<Integral, Analysis> = new WeakMap();

/** An integral whose error estimate is above this share of the integral of its magnitude has no value. */
const WORST_ERROR = 1e-11;

const FACTORIALS = [1, 2, 6, 24, 120];
/** Functions that flatten out so fast that a narrow peak or front shows at no sample. */
const FRONTS = ["tanh", "sech", "cosh", "erf", "erfc"];

function analyse(f: Integral): Analysis {
  const moves = (g: Formula): boolean =>
    variablesOf(g).includes(f.variable) && variablesOf(g).every((k) => k === f.variable || !inner.has(k));
  const centers: Formula[] = [];
  const inner = new Set<number>();
  const sums: Analysis["sums"] = new Map();
  visit(f.integrand, (node) => {
    if (node.kind === "operation" && FRONTS.includes(node.name)) centers.push(node.operands[0]);
    if (node.kind === "operation" && node.name === "exp") centers.push(differentiate(node.operands[0], f.variable));
    if (node.kind === "integral") inner.add(node.variable);
    if (node.kind === "operation" && (node.name === "+" || node.name === "-") && sums.size < 50 && moves(node))
      sums.set(node, undefined);
    return node.kind !== "integral";
  });
  const analysis = {
    switches: [...switchesOf(f.integrand), ...centers].filter(moves),
    sums,
    isConstant: variablesOf(f).length === 0,
  };
  analyses.set(f, analysis);
  return analysis;
}

/**
 * Sums that cancel at an end, such as t − s or 1 − s², lose their digits just where a singular kernel needs them. Near
 * the end they are taken from their Taylor series in the distance, which the quadrature knows exactly.
 */
function expandAt(
  end: number,
  index: number,
  { sums }: Analysis,
  value: Evaluator,
): (distance: number) => Map<Formula, number> | undefined {
  const expansions: [Formula, number[]][] = [];
  for (const [node, known] of sums) {
    if (!(Math.abs(value(node, end)) < 4e-16 * Math.abs(value(node.operands[0], end)))) continue;
    let last: Formula = node;
    const rates =
      known ??
      [1, 2, 3, 4, 5].map(() => {
        last = differentiate(last, index);
        return last;
      });
    sums.set(node, rates);
    expansions.push([node, rates.map((rate) => value(rate, end))]);
  }
  return (d) => {
    if (expansions.length === 0) return undefined;
    const given = new Map<Formula, number>();
    for (const [node, rates] of expansions) {
      const terms = rates.map((rate, k) => (rate * d ** (k + 1)) / FACTORIALS[k]);
      const sum = terms.reduce((a, b) => a + b);
      if (Math.abs(terms[3]) + Math.abs(terms[4]) < 1e-9 * Math.abs(sum)) given.set(node, sum);
    }
    return given;
  };
}

function integrateInParts(
  f: Integral,
  from: number,
  to: number,
  variables: readonly number[],
  value: Evaluator,
): number {
  if (!Number.isFinite(to - from)) return NaN;
  const analysis = analyses.get(f) ?? analyse(f);
  const [low, high] = [Math.min(from, to), Math.max(from, to)];
  const box = (a: number, b: number): Interval[] =>
    Object.assign(
      variables.map((x): Interval => [x, x]),
      { [f.variable]: [a, b] },
    );
  const cuts = analysis.switches.flatMap(
    (g) =>
      signChanges(
        (s) => value(g, s),
        (a, b) => enclose(g, box(a, b)),
        low,
        high,
      ) ?? refuseSwitches(),
  );
  const ends = [...new Set([low, ...cuts, high])].sort((a, b) => a - b);
  let [total, error, magnitude] = [0, 0, 0];
  for (let j = 1; j < ends.length; j++) {
    const [a, b] = [ends[j - 1], ends[j]];
    const [start, end] = [a, b].map((x) => expandAt(x, f.variable, analysis, value));
    const near = 1e-2 * (b - a);
    const part = integrate(
      (s, fromStart, toEnd) =>
        value(f.integrand, s, fromStart < near ? start(fromStart) : toEnd < near ? end(-toEnd) : undefined),
      a,
      b,
    );
    total += part.value;
    error += part.error;
    magnitude += part.magnitude;
  }
  return error <= WORST_ERROR * magnitude ? (from > to ? -total : total) : NaN;
}

/** Values of inner integrands that one nest of integrals may take: if it is a constant, and if it is needed at every point. */
const MOST_SAMPLES = { once: 4_000_000, everywhere: 250_000 };
/** What is left of that, while an integral is being taken. */
let samplesLeft: number | undefined;

/** The integral of a known function, in parts between its jumps and kinks. It is NaN if it does not converge. */
export function knownIntegral(
  f: Integral,
  from: number,
  to: number,
  variables: readonly number[],
  value: Evaluator,
): number {
  if (samplesLeft !== undefined) {
    return integrateInParts(f, from, to, variables, (g, s, given) => {
      samplesLeft = Number(samplesLeft) - 1;
      if (samplesLeft > 0) return value(g, s, given);
      throw new BarycolError(
        "LIMIT",
        "Integrals inside integrals take too much work here. Do an inner one by hand, or make it an unknown with an equation of its own.",
      );
    });
  }
  samplesLeft = (analyses.get(f) ?? analyse(f)).isConstant ? MOST_SAMPLES.once : MOST_SAMPLES.everywhere;
  try {
    return integrateInParts(f, from, to, variables, value);
  } finally {
    samplesLeft = undefined;
  }
}
