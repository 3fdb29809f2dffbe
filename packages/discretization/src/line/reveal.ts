import { type Formula, takeAt, variable } from "@barycol/expression";
import { createFeatureFinder } from "../estimate";
import { createLineGrid } from "./grid";
import type { LineModel } from "./model";
import { cutPieces, cutsAround } from "./refine";
import type { PieceRule } from "./rule";

/** Refines a grid's edges until its points see every narrow feature of the data. */
export type Reveal = (edges: readonly number[], rule: PieceRule) => readonly number[];

/** A pole has no width to find, so the search ends at this fraction of the interval. */
const NARROWEST = 1e-13;

export function createReveal(model: LineModel, further: readonly Formula[] = []): Reveal {
  const integrands = model.conditions.flatMap(({ integrands }) =>
    [...integrands.keys()].map((leaf) =>
      takeAt(leaf.integrand, new Array<Formula>(leaf.variable + 1).fill(variable(0))),
    ),
  );
  const find = createFeatureFinder([...model.equations.map(({ formula }) => formula), ...integrands, ...further], 1);
  return (start, rule) => {
    let edges = start;
    for (let before = 0; find && edges.length > before && edges.length < start.length + 1000; ) {
      before = edges.length;
      const { points, halfWidths } = createLineGrid(edges, rule, []);
      const cuts: number[][] = [];
      for (const { point, pieces } of find([{ edges, points }])) {
        const half = halfWidths[pieces[0]];
        if (half > NARROWEST * (model.to - model.from))
          cuts[pieces[0]] = cutsAround((point[0] - edges[pieces[0]]) / half - 1);
      }
      edges = cutPieces(edges, cuts);
    }
    return edges;
  };
}
