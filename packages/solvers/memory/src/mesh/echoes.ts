import { evaluate, variablesOf } from "@barycol/expression";
import { normMax } from "@barycol/linalg";
import type { IntegralTerm } from "../formulas/term";
import type { ZeroCurve } from "../formulas/zero-curves";
import type { Stage } from "./channel";
import { nodeSpots, offsetOf, type Piece } from "./piece";

/** The curves along which an integral repeats its operand somewhere else: narrow peaks, switches and moving limits. */
function echoCurves({ shape, from, to }: IntegralTerm): ZeroCurve[] {
  const limits = [from, to].filter((limit) => limit.kind !== "variable" && variablesOf(limit).length > 0);
  return [
    ...shape.ridges.map(({ at }) => at),
    ...shape.switches,
    ...limits.map((limit) => (x: number) => [evaluate(limit, [x])]),
  ];
}

const nearest = (list: readonly number[], x: number): number =>
  list.reduce((best, each, j) => (Math.abs(each - x) < Math.abs(list[best] - x) ? j : best), 0);

/** The stretches that a curve sweeps between these points. A branch that begins or ends is given a margin. */
function sweptBy(images: readonly (readonly number[])[], points: readonly number[]): number[][] {
  return images.flatMap((own, i) =>
    [i - 1, i + 1].flatMap((j) =>
      (images[j] ? own : []).map((s, k) => {
        const other = images[j][nearest(images[j], s)];
        const margin = 2 * Math.abs(points[j] - points[i]);
        const isLinked = other !== undefined && nearest(own, other) === k;
        return isLinked ? [Math.min(s, other), Math.max(s, other)] : [s - margin, s + margin];
      }),
    ),
  );
}

/**
 * Whether an integral with a lag brings a narrow pulse of its operand into a piece, between the nodes. The operand is
 * a channel of the solved stages, and in a PDE its largest magnitude in space stands for it.
 */
export function hidesEcho(
  integral: IntegralTerm,
  channel: number,
  piece: Piece,
  stages: readonly Stage[],
  tolerance: number,
): boolean {
  const curves = echoCurves(integral);
  if (curves.length === 0 || stages.length === 0) return false;
  const places = stages.flatMap((stage) => nodeSpots(stage.piece).map((spot) => offsetOf(spot, 0)));
  const values = stages.flatMap(({ piece: { basis }, values: { [channel]: own } }) => {
    const width = own.length / basis.nodeSet.nodes.length;
    return Array.from(basis.nodeSet.nodes, (_, i) =>
      width === 1 ? own[i] : normMax(own.subarray(i * width, (i + 1) * width)),
    );
  });
  const faint = tolerance * normMax(Float64Array.from(values));
  const points = [piece.from, ...nodeSpots(piece).map((spot) => offsetOf(spot, 0)), piece.to];
  return curves.some((curve) => {
    const images = points.map((x) => curve(x));
    const seen = images.flat().map((s) => values[nearest(places, s)]);
    const [low, high] = [Math.min(...seen), Math.max(...seen)];
    const margin = (high - low) / 2 + faint;
    const unseen = places.filter((_, j) => values[j] < low - margin || values[j] > high + margin);
    return sweptBy(images, points).some(([from, to]) => unseen.some((s) => s > from && s < to));
  });
}
