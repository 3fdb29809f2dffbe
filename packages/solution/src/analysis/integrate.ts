import { dependsOn, type Formula } from "@barycol/expression";
import type { Evaluator } from "../evaluation/evaluator";
import { along, integrateAcross } from "../evaluation/memory-terms";
import { nodesOf, quadratureRule } from "../sampling/rules";
import type { Slice } from "../sampling/sampler";

/** Operations that keep a smooth solution smooth, so that a fixed rule serves. */
const SMOOTH = new Set(["+", "-", "*", "negate", "exp", "sin", "cos", "sinh", "cosh"]);
const GAPS_TO_A_SEAM = 16;
/** The rule is refined no further once it has this many points. */
const MOST_POINTS = 5e5;

/** Whether a node can vary much faster than its operands, so that the solution's own points are no guide. */
function isSharp(node: Formula): boolean {
  if (node.kind !== "operation") return node.kind === "tabulated";
  const last = node.operands[node.operands.length - 1];
  return node.name === "^"
    ? last.kind === "constant" && last.value > 4
    : !["+", "-", "*", "/", "negate"].includes(node.name);
}

function isRough(node: Formula): boolean {
  if (node.kind !== "operation" || SMOOTH.has(node.name)) return false;
  const last = node.operands[node.operands.length - 1];
  const isWholePower = node.name === "^" && last.kind === "constant" && Number.isInteger(last.value) && last.value >= 0;
  return !isWholePower && !(node.name === "/" && last.kind === "constant");
}

/** Sums a tensor against one weight for each step of each axis, the last axis first. */
function contract(values: Float64Array, weights: readonly Float64Array[]): number {
  let sums = values;
  for (const line of weights.toReversed()) {
    const next = new Float64Array(sums.length / line.length);
    for (let i = 0, position = 0; i < next.length; i++) {
      let sum = 0;
      for (let j = 0; j < line.length; j++) sum += line[j] * sums[position++];
      next[i] = sum;
    }
    sums = next;
  }
  return sums[0];
}

/**
 * The integral over the variables that the slice leaves free. Along one variable the rule adapts to kinks, as of abs(u), and
 * elsewhere it is refined for smooth functions that vary faster than the solution.
 */
export function integrate(evaluator: Evaluator, formula: Formula, slice: Slice): number {
  const { problem, sampler } = evaluator;
  const free = slice.indexOf(undefined);
  const pieces = free >= 0 && free === slice.lastIndexOf(undefined) && !sampler.step ? sampler.pieces(free, slice) : [];
  const isSpectral =
    pieces.length > 0 && pieces.every(({ kind }) => kind === "barycentric" || kind === "trigonometric");
  if (isSpectral && dependsOn(formula, isRough)) {
    const { from, to } = problem.variables[free];
    const seams = pieces.flatMap((piece) => [...nodesOf(piece).filter((_, j) => j % GAPS_TO_A_SEAM === 0), piece.to]);
    return integrateAcross(
      along(
        evaluator,
        formula,
        slice.map((value) => value ?? from),
        free,
      ),
      from,
      to,
      seams,
    );
  }
  const refines = dependsOn(formula, isSharp) && !dependsOn(formula, isRough);
  for (let parts = 1, last = Number.NaN, lastCount = 0; ; parts *= 2) {
    let [sum, size, count] = [0, 0, 0];
    for (const batch of sampler.cover(slice, (piece) => quadratureRule(piece, parts))) {
      const [plain] = evaluator.values([formula], batch);
      const values = batch.density?.map((area, j) => area * plain[j]) ?? plain;
      sum += contract(values, batch.weights);
      size += refines ? contract(values.map(Math.abs), batch.weights) : 0;
      count += values.length;
    }
    if (!refines || Math.abs(sum - last) < 1e-12 * size || count > MOST_POINTS || count <= lastCount) return sum;
    [last, lastCount] = [sum, count];
  }
}
