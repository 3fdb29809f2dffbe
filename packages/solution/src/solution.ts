import { BarycolError, type Warning } from "@barycol/errors";
import type { CheckedProblem } from "@barycol/problem";
import { type Extrema, extrema } from "./analysis/extrema";
import { integrate } from "./analysis/integrate";
import { companionDistance, propagatedError, systemDistance } from "./analysis/local-estimate";
import { roots } from "./analysis/roots";
import { trueError } from "./analysis/true-error";
import { checkedValues, finite, realFormula, realValues } from "./evaluation/checked-values";
import { createEvaluator, type Evaluator } from "./evaluation/evaluator";
import { intoInterval, type Point, type Points, readGrid, readList, readPoint, readSlice } from "./evaluation/points";
import type { Complex, Result } from "./result";
import { nodesOf } from "./sampling/rules";
import { pointReader } from "./sampling/sampler";
import { FORMAT, FORMAT_VERSION, type SavedSolution } from "./saved/format";
import { encodeArrays } from "./saved/numbers";
import { assertFinite, type Status, verdictOf } from "./status";

/** A number that a family reads off a solution, such as its energy. `at` holds the instant, if there is time. */
export type Diagnostic = (solution: Solution, at: Point) => number;

export interface SolutionDetails {
  readonly seconds: number;
  readonly diagnostics?: Readonly<Record<string, Diagnostic>>;
}

export interface GridOptions {
  /** The value for points of the grid that lie outside a curved region. Without it, they are refused. */
  readonly outside?: number;
}

/** A solved problem: its status, and any formula in its unknowns at any point. */
export class Solution {
  readonly status: Status;
  /** The largest error anywhere, relative to each unknown's largest magnitude. Null only if the status is `fixed`. */
  readonly errorEstimate: number | null;
  readonly warnings: readonly Warning[];
  /** Grid points by variable. */
  readonly points: Readonly<Record<string, number>>;
  readonly steps?: number;
  /** What was used, in a few words. */
  readonly method: string;
  readonly seconds: number;
  readonly scalars: Readonly<Record<string, number>>;
  /** Nearest first. Empty unless it is an eigenproblem. */
  readonly eigenvalues: readonly Complex[];

  readonly #problem: CheckedProblem;
  readonly #result: Result;
  readonly #details: SolutionDetails;
  #madeEvaluator?: Evaluator;
  #measured?: { readonly error: number | undefined };

  constructor(problem: CheckedProblem, result: Result, details: SolutionDetails) {
    assertFinite(result);
    const verdict = verdictOf(problem, result);
    this.#problem = problem;
    this.#result = { ...result, errorEstimate: verdict.errorEstimate, warnings: verdict.warnings };
    this.#details = details;
    this.status = verdict.status;
    this.errorEstimate = verdict.errorEstimate;
    this.warnings = verdict.warnings;
    this.points = result.points;
    this.steps = result.steps;
    this.method = result.method;
    this.seconds = details.seconds;
    this.scalars = result.scalars ?? {};
    this.eigenvalues = result.modes?.map(({ value }) => value) ?? [];
  }

  get #evaluator(): Evaluator {
    this.#madeEvaluator ??= createEvaluator(this.#problem, this.#result);
    return this.#madeEvaluator;
  }

  /** The problem as it was understood. `problem.source` is its plain data. */
  get problem(): CheckedProblem {
    return this.#problem;
  }

  /** The true error, in the measure of the estimate, if the problem gives `exact`. */
  get error(): number | undefined {
    this.#measured ??= { error: trueError(this.#evaluator) };
    return this.#measured.error;
  }

  /** Whether an unknown has an imaginary part beyond its error. */
  get isComplex(): boolean {
    return this.#evaluator.isComplex();
  }

  /** The family's diagnostics, at the last instant if there is time. */
  get diagnostics(): Readonly<Record<string, number>> {
    const time = this.#problem.variables.find(({ name }) => name === "t");
    return this.diagnosticsAt(time ? { t: this.#problem.times?.at(-1) ?? time.to } : {});
  }

  /** The diagnostics at an instant. One that has no value there, such as a front that has left, is left out. */
  diagnosticsAt(at: Point): Readonly<Record<string, number>> {
    const all = Object.entries(this.#details.diagnostics ?? {}).map(
      ([name, measure]) => [name, measure(this, at)] as const,
    );
    return Object.fromEntries(all.filter(([, value]) => Number.isFinite(value)));
  }

  /** A real formula at a point. */
  evaluate(formula: string, at: Point = {}): number {
    const parts = this.#evaluator.read(formula);
    return realValues(this.#evaluator, parts, readPoint(this.#problem, at, parts.needs))[0];
  }

  evaluateComplex(formula: string, at: Point = {}): Complex {
    const parts = this.#evaluator.read(formula);
    const [re, im] = checkedValues(this.#evaluator, parts, readPoint(this.#problem, at, parts.needs));
    return { re: re[0], im: im?.[0] ?? 0 };
  }

  /** A real formula at many points. Each variable has a list, all of one length, or one value for all. */
  evaluateMany(formula: string, points: Points): Float64Array {
    const parts = this.#evaluator.read(formula);
    return realValues(this.#evaluator, parts, readList(this.#problem, points, parts.needs));
  }

  /** A real formula on the tensor grid of the lists, in the order of the problem's variables, the last running fastest. */
  evaluateGrid(formula: string, lines: Points, { outside }: GridOptions = {}): Float64Array {
    const parts = this.#evaluator.read(formula);
    return realValues(this.#evaluator, parts, readGrid(this.#problem, lines, parts.needs), outside);
  }

  /** Whether a point belongs to the domain. Variables that are left out are not looked at. */
  contains(at: Point): boolean {
    const point = this.#problem.variables.map((variable) => intoInterval(variable, at[variable.name] ?? variable.to));
    return point.every((x) => x !== undefined) && this.#evaluator.sampler.contains(point);
  }

  /** The grid points of one variable, ascending and distinct; at an instant, if the grid changed in time. */
  nodes(variable: string, at: Point = {}): Float64Array {
    const position = readSlice(this.#problem, { [variable]: this.#startOf(variable) }).findIndex(
      (x) => x !== undefined,
    );
    const pieces = this.#evaluator.sampler.pieces(position, readSlice(this.#problem, at));
    return Float64Array.from(new Set(pieces.flatMap((piece) => [...nodesOf(piece)])));
  }

  #startOf(variable: string): number {
    return this.#problem.variables.find(({ name }) => name === variable)?.from ?? 0;
  }

  /** The integral of a real formula over the variables that `at` does not fix. */
  integrate(formula: string, at: Point = {}): number {
    const evaluator = this.#evaluator;
    return finite(integrate(evaluator, realFormula(evaluator, formula), readSlice(this.#problem, at)), formula);
  }

  /** The least and greatest value of a real formula over the variables that `at` does not fix. */
  extrema(formula: string, at: Point = {}): Extrema {
    const found = extrema(this.#evaluator, realFormula(this.#evaluator, formula), readSlice(this.#problem, at));
    for (const { value } of [found.min, found.max]) finite(value, formula);
    return found;
  }

  /** The zeros of a real formula, ascending, along the one variable that `at` does not fix. */
  roots(formula: string, at: Point = {}): number[] {
    const evaluator = this.#evaluator;
    return roots(evaluator, realFormula(evaluator, formula), readSlice(this.#problem, at), evaluator.noise);
  }

  /** An estimate of the absolute error of one value, or null where a pinned solution has none. */
  estimateAt(formula: string, at: Point = {}): number | null {
    const evaluator = this.#evaluator;
    const parts = evaluator.read(formula);
    const points = readPoint(this.#problem, at, parts.needs);
    checkedValues(evaluator, parts, points);
    const point = pointReader(points)(0);
    const { companion, modes, errorEstimate } = this.#result;
    const relative = modes?.[0]?.fieldErrorEstimate ?? errorEstimate;
    if (relative === null) return null;
    const global = finite(propagatedError(evaluator, parts, point, relative), formula);
    if (!companion || this.status === "converged") return global;
    // Twice the distance covers the error down to first-order convergence.
    const other = createEvaluator(this.#problem, { ...this.#result, field: companion });
    const local = Math.max(this.#problem.tolerance, systemDistance(evaluator, other, point));
    const floor = propagatedError(evaluator, parts, point, Math.min(relative, local));
    return Math.min(global, 2 * companionDistance(evaluator, other, parts, point) + floor);
  }

  /** The eigenfunction of `eigenvalues[k]`, as a solution of its own. */
  mode(k: number): Solution {
    const { modes = [], warnings, points, method } = this.#result;
    const mode = Number.isInteger(k) ? modes[k] : undefined;
    if (!mode) {
      const cure = modes.length > 0 ? `Choose one from 0 to ${modes.length - 1}.` : "Only an eigenproblem has modes.";
      throw new BarycolError("INVALID_ARGUMENT", `There is no mode ${k}. ${cure}`);
    }
    const result = { field: mode.field, errorEstimate: mode.errorEstimate, modes: [mode], points, method, warnings };
    return new Solution(this.#problem, result, this.#details);
  }

  toJSON(): SavedSolution {
    const { status, errorEstimate, seconds } = this;
    const [problem, result] = [this.#problem.source, encodeArrays(this.#result)];
    return { format: FORMAT, formatVersion: FORMAT_VERSION, status, errorEstimate, seconds, problem, result };
  }
}
