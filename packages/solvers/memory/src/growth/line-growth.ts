import { evaluate } from "@barycol/expression";
import type { Input, IntegralTerm, Values } from "../formulas/term";
import type { Reading } from "../line/binding";
import type { Collocation } from "../line/collocation";
import { offsetOf } from "../mesh/piece";
import { type FrozenSymbol, lagsUpTo, type Multiplier, ofKernel, ofOrder } from "./frozen-symbol";
import { burstsOf, type GrowthTest, growingMode } from "./growing-mode";

/** The slopes of an integrand at these lags behind x, where all that is not data keeps the value that `frozen` gives. */
export function kernelSlopes(
  { integrand }: IntegralTerm,
  x: number,
  lags: Float64Array,
  frozen: (input: Input) => number,
): Float64Array[] {
  const inputs = integrand.inputs.map((input): Values => {
    if (input.kind === "gap") return lags;
    if (input.kind !== "offset") return frozen(input);
    return input.inner ? lags.map((lag) => x - input.anchor - lag) : x - input.anchor;
  });
  return integrand.slopes(lags.length, inputs);
}

const frozenAt =
  (integral: IntegralTerm, sources: Reading["sources"], x: number, node: number) =>
  (input: Input): number => {
    if (input.kind === "data") return evaluate(input.formula, new Array<number>(integral.variable + 1).fill(x));
    return "source" in input ? (sources[input.source][node] ?? sources[input.source][0]) : 0;
  };

/** For each slope of each integrand, its values at the nodes, just off the diagonal. */
function diagonalSlopes({ model, frame: { spots } }: Collocation, { sources }: Reading): number[][] {
  const integrals = model.equations.flatMap(({ inputs }) =>
    inputs.flatMap((input) => (input.kind === "integral" ? [input.integral] : [])),
  );
  const lag = Float64Array.of(spots[0].left / 2);
  return integrals.flatMap((integral) => {
    const atNodes = spots.map((spot, node) => {
      const x = offsetOf(spot, 0);
      return kernelSlopes(integral, x, lag, frozenAt(integral, sources, x, node));
    });
    return integral.integrand.live.map((_, k) => atNodes.map((slopes) => slopes[k][0]));
  });
}

const isOneSided = ({ from, to }: IntegralTerm, end: 0 | 1): boolean =>
  from.kind === "variable" || (end === 0 && to.kind === "variable");

/** The symbol at one node, unless it plainly has no mode that grows towards `end` above the pace `least`. */
function symbolAt(
  { model, frame }: Collocation,
  { sources }: Reading,
  rows: readonly Float64Array[][],
  node: number,
  least: number,
  end: 0 | 1,
): FrozenSymbol | undefined {
  const { list, highest } = model.channels;
  const size = highest.length;
  const x = offsetOf(frame.spots[node], 0);
  const { from, to } = frame.active.find((piece) => piece.to >= x) ?? frame.active[frame.active.length - 1];
  const reach = Math.min(x - model.edges[0], 4 * (to - from));
  const lags = lagsUpTo(reach);
  const parts: { multiplier: Multiplier; matrix: Float64Array }[] = [];
  const byOrder = new Map<number, Float64Array>();
  const newPart = (multiplier: Multiplier) =>
    parts[parts.push({ multiplier, matrix: new Float64Array(size * size) }) - 1].matrix;

  const addIntegral = (row: number, integral: IntegralTerm, slope: number): void => {
    const sign = Number(integral.to.kind === "variable") - Number(integral.from.kind === "variable");
    if (sign === 0) return;
    const frozen = frozenAt(integral, sources, x, node);
    for (const [k, kernel] of kernelSlopes(integral, x, lags, frozen).entries()) {
      const input = integral.integrand.inputs[integral.integrand.live[k]];
      if (input.kind !== "channel" || input.position) continue;
      const { unknown, order } = list[input.source];
      if (input.inner) newPart(ofOrder(order, ofKernel(lags, kernel)))[row * size + unknown] = sign * slope;
    }
  };
  for (const [row, slopes] of rows.entries()) {
    const { inputs, live } = model.equations[row];
    // An equation of the first kind is all transform, and its errors there would pass for roots.
    if (live.every((k) => inputs[k].kind === "integral")) return undefined;
    for (const [k, slope] of slopes.entries()) {
      const input = inputs[live[k]];
      // An integral that runs ahead brings a condition of its own, and nothing with memory can be turned round.
      if (input.kind === "integral" && !model.marches && isOneSided(input.integral, end)) return undefined;
      if (input.kind === "integral") addIntegral(row, input.integral, slope[node]);
      if (input.kind !== "channel" || input.position) continue;
      const { unknown, order } = list[input.source];
      if (end === 0 && !Number.isInteger(order)) return undefined;
      const matrix = byOrder.get(order) ?? newPart(ofOrder(order));
      byOrder.set(order, matrix);
      matrix[row * size + unknown] += (end === 0 && order % 2 === 1 ? -1 : 1) * slope[node];
    }
  }
  const isRough = parts.length > byOrder.size;
  // Too little of the kernel is known so near the start.
  if (isRough && reach < (to - from) / 2) return undefined;
  // Where the highest derivative rules already at the least pace, it rules at every greater one.
  const top = byOrder.get(list[highest[0]].order);
  const weightOf = ({ multiplier, matrix }: (typeof parts)[number]): number => {
    const { re, im } = multiplier(least, 1.5);
    return (matrix === top ? 1 / 4 : -1) * Math.abs(matrix[0]) * Math.hypot(re, im);
  };
  if (size === 1 && parts.reduce((sum, part) => sum + weightOf(part), 0) > 0) return undefined;
  const isDamped = [...byOrder].every(([order, [value]]) => order <= 1 && value * parts[0].matrix[0] > 0);
  return size === 1 && !isRough && isDamped ? undefined : { size, parts, isRough, held: model.held[end] };
}

/** For each piece of a frame, looks for a growing mode at its end, at two nodes within it, and where a coefficient peaks. */
export function lineGrowth(collocation: Collocation, state: Float64Array): GrowthTest[] {
  const { active, spots } = collocation.frame;
  const count = spots.length / active.length;
  const linearize = () => {
    const [reading, slopes] = [collocation.reading(state), collocation.localSlopes(state)];
    return { reading, slopes, coefficients: [...slopes.flat(), ...diagonalSlopes(collocation, reading)] };
  };
  let linearized: ReturnType<typeof linearize> | undefined;
  return active.map((_, piece) => (least) => {
    linearized ??= linearize();
    const { reading, slopes, coefficients } = linearized;
    const first = piece * count;
    const bursts = coefficients.flatMap((coefficient) => burstsOf(coefficient.slice(first, first + count)));
    for (const node of new Set([count - 1, count >> 1, count >> 3, ...bursts])) {
      for (const end of collocation.model.marches ? ([1] as const) : ([1, 0] as const)) {
        const symbol = symbolAt(collocation, reading, slopes, first + node, least, end);
        const mode = symbol && growingMode(symbol, least);
        if (mode) return mode;
      }
    }
    return undefined;
  });
}
