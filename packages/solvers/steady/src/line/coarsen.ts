import { createLineGrid, createLineSystem, type LineGrid, pieceTails, transferLine } from "@barycol/discretization";
import type { Job, Solved } from "./job";
import { scalesOf } from "./scales";

/** Fewer pieces than this cost too little to be worth merging. */
const FEW = 40;

/** Merges neighbours of like width that one piece can hold, so that a layer which moves leaves no trail of pieces. */
export function coarsen(job: Job, solved: Solved, target: number): LineGrid {
  const { grid, model } = solved.system;
  if (grid.pieces < FEW) return grid;
  const { edges, halfWidths } = grid;
  const candidates = new Set<number>();
  for (let p = 1; p < grid.pieces; p++) {
    const alike = Math.abs(Math.log(halfWidths[p] / halfWidths[p - 1])) < 0.6;
    if (alike && !model.edges.includes(edges[p])) candidates.add(edges[p++]);
  }
  const merged = createLineSystem(
    model,
    edges.filter((x) => !candidates.has(x)),
    grid.rule,
  );
  const tails = pieceTails(merged, transferLine(solved.state, grid, merged.grid), scalesOf(job, solved));
  let piece = -1;
  const kept = edges.filter((x) => {
    if (!candidates.has(x)) piece++;
    return !candidates.has(x) || tails[piece].size > target;
  });
  return createLineGrid(kept, grid.rule, grid.orders);
}
