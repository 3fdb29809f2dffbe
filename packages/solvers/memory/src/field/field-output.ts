import type { Warning } from "@barycol/errors";
import { lagrangeWeights } from "@barycol/nodes";
import { canHidePeak, type Result } from "@barycol/solution";
import { type Evolution, fieldOf, instantSlab, type Mesh, missedPeakIn, type Slab } from "@barycol/solver-evolution";
import { fieldPiece } from "../mesh/field-piece";
import { locate, type Piece, relocate, type Spot, spotAt } from "../mesh/piece";
import { stageSampler } from "../mesh/sample";
import type { FieldTrial } from "./field-pass";
import type { MarchedModel } from "./marched-model";
import { rowOf } from "./schur-inverse";
import { interleave } from "./solve-block";

type Solved = Pick<FieldTrial, "stage" | "mesh">;

/** The unknowns, or their first time derivatives if all have one, as a state for each spot of a piece. */
function statesAt(
  { channels }: MarchedModel,
  { stage, mesh }: Solved,
  spots: readonly Spot[],
  order: number,
): Float64Array[] | undefined {
  const found = channels.highest.map((_, k) =>
    channels.list.findIndex((channel) => channel.unknown === k && channel.order === order),
  );
  if (found.includes(-1)) return undefined;
  const sample = stageSampler([stage]);
  const states = interleave(
    found.map((channel) => sample(channel, spots)),
    spots.length,
    mesh.space.size,
  );
  return spots.map((_, i) => rowOf(states, i));
}

/** The map of a piece suits the unknowns. It suits their first derivative too if that is the highest. */
const hasRates = ({ orders }: MarchedModel, { power }: Piece): boolean =>
  power === 1 || orders[orders.length - 1] === 1;

/** The solution at a spot of any mesh in time, or at an instant. */
export function slabAt(model: MarchedModel, solved: readonly Solved[], at: Spot | number): Slab {
  const pieces = solved.map(({ stage }) => stage.piece);
  const spot = typeof at === "number" ? locate(pieces, at) : relocate(pieces, at);
  const own = solved[pieces.indexOf(spot.piece)];
  const [state] = at === model.evolution.from ? own.mesh.system.initial() : (statesAt(model, own, [spot], 0) ?? []);
  return instantSlab(
    own.mesh.space,
    typeof at === "number" ? at : spot.piece.from + spot.left,
    state,
    statesAt(model, own, [spot], 1)?.[0],
  );
}

export const finestMesh = (solved: readonly Solved[]): Mesh =>
  solved.reduce((a, b) => (b.mesh.space.size > a.mesh.space.size ? b : a)).mesh;

/** The solution on each piece, with the initial state as a node of the first. */
function wholeSlabs(model: MarchedModel, solved: readonly Solved[]): Slab[] {
  const { evolution, channels } = model;
  return solved.map((own, p) => {
    const { piece } = own.stage;
    const { nodeSet } = piece.basis;
    const opens =
      p === 0 &&
      nodeSet.nodes[0] > 0 &&
      evolution.disagreements.length === 0 &&
      !channels.highest.some((top, k) => top === k);
    const nodes = opens ? Float64Array.from([0, ...nodeSet.nodes]) : nodeSet.nodes;
    const spots = Array.from(nodes, (z) => spotAt(piece, z));
    const states = statesAt(model, own, spots, 0) ?? [];
    if (opens) [states[0]] = own.mesh.system.initial();
    return {
      space: own.mesh.space,
      piece: fieldPiece(piece, opens ? { nodes, weights: lagrangeWeights(nodes) } : nodeSet),
      states,
      rates: hasRates(model, piece) ? statesAt(model, own, spots, 1) : undefined,
    };
  });
}

const asTyped = ({ evolution, typed }: MarchedModel): Evolution => ({ ...evolution, problem: typed });

/** Names a peak that the march has missed between the instants of `times`. */
export function missedBetweenInstants(model: MarchedModel, solved: readonly Solved[]): Warning | undefined {
  const problem = model.typed;
  const isSearched = problem.times && !problem.pinned && canHidePeak(problem);
  return isSearched ? missedPeakIn(asTyped(model), wholeSlabs(model, solved)) : undefined;
}

/** The field at `times`, or else on each piece. */
export function fieldOutput(
  model: MarchedModel,
  solved: readonly Solved[],
): Pick<Result, "field" | "points" | "steps"> {
  const { evolution, problem } = model;
  const slabs = problem.times ? problem.times.map((time) => slabAt(model, solved, time)) : wholeSlabs(model, solved);
  const finest = finestMesh(solved);
  const levels = solved.length * solved[0].stage.piece.basis.nodeSet.nodes.length;
  return {
    field: fieldOf(asTyped(model), slabs),
    points: { ...finest.points, [problem.variables[evolution.time].name]: levels },
    steps: solved.length,
  };
}
