import { BarycolError } from "@barycol/errors";
import { evaluate } from "@barycol/expression";
import { cardinalRow } from "@barycol/interpolation";
import { dot, normMax } from "@barycol/linalg";
import { lagrangeWeights } from "@barycol/nodes";
import type { Result } from "@barycol/solution";
import { channelIndex, channelOf } from "../formulas/find-channels";
import { depthOf } from "../mesh/channel";
import { fieldPiece } from "../mesh/field-piece";
import { stagesOf } from "../mesh/march";
import type { Model } from "./model";
import type { Run } from "./run";

/** The field, the points and the scalars of a run. Marched pieces gain their left end, which makes the field continuous. */
export function lineField(
  { channels, problem }: Model,
  { trials, taylor, scalars }: Run,
  unknowns: number,
): Pick<Result, "field" | "points" | "scalars"> {
  const stages = stagesOf(trials);
  const { nodeSet } = stages[0].piece.basis;
  const count = nodeSet.nodes.length;
  const joined = nodeSet.nodes[0] > 0 && nodeSet.nodes[count - 1] === 1;
  const nodes = Float64Array.from([0, ...nodeSet.nodes]);
  const shown = joined ? { nodes, weights: lagrangeWeights(nodes) } : nodeSet;
  const leftEnd = cardinalRow(nodeSet, 0);
  const valuesOf = (channel: number): Float64Array => {
    const { unknown, order } = channels.list[channel];
    const out = new Float64Array(stages.length * shown.nodes.length);
    stages.forEach(({ values }, p) => {
      const first = p * shown.nodes.length;
      if (joined)
        out[first] =
          depthOf(channels, channel) === 0
            ? dot(leftEnd, values[channel])
            : p === 0
              ? taylor[unknown][order]
              : out[first - 1];
      out.set(values[channel], joined ? first + 1 : first);
    });
    return out;
  };
  const derivatives = channels.list.flatMap(({ unknown, order }, channel) =>
    unknown < unknowns && order > 0 && Number.isInteger(order)
      ? [{ unknown, orders: [order], values: valuesOf(channel) }]
      : [],
  );
  const axes = [{ variable: 0, pieces: stages.map(({ piece }) => fieldPiece(piece, shown)) }];
  return {
    field: {
      kind: "box",
      patches: [{ axes, values: Array.from({ length: unknowns }, (_, k) => valuesOf(k)), derivatives }],
    },
    points: { [problem.variables[0].name]: stages.length * count },
    scalars: Object.fromEntries(problem.scalars.map(({ name }, j) => [name, scalars[j]])),
  };
}

/** Refuses a condition that the equations leave no room for, unless their solution meets it anyway. */
export function checkImplied({ channels, implied }: Model, { trials }: Run, accuracy: number): void {
  const [{ piece, values }] = stagesOf(trials);
  const leftEnd = cardinalRow(piece.basis.nodeSet, 0);
  for (const { residual, place } of implied) {
    const missWith = (shift: number) =>
      evaluate(residual, [piece.from], (leaf) => {
        const channel = leaf.kind === "unknown" ? channelIndex(channels.list, channelOf(leaf, 0)) : 0;
        return (
          dot(leftEnd, values[channel]) + shift * Math.max(...trials.map(({ stage }) => normMax(stage.values[channel])))
        );
      });
    const miss = missWith(0);
    if (Math.abs(miss) <= Math.abs(missWith(Math.max(1e-6, 10 * accuracy)) - miss)) continue;
    const cause = `The equations themselves fix this value at the start, and it differs from the condition by ${Number(miss.toPrecision(3))}.`;
    throw new BarycolError("CONDITIONS", `${cause} Remove the condition.`, { place });
  }
}
