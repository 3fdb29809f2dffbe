import { lagrangeWeights } from "@barycol/nodes";
import type { Result } from "@barycol/solution";
import { fieldOf, instantSlab, type Mesh, type Slab } from "@barycol/solver-evolution";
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

/** The field at `times`, or else on each piece, with the initial state as a node of the first. */
export function fieldOutput(
  model: MarchedModel,
  solved: readonly Solved[],
): Pick<Result, "field" | "points" | "steps"> {
  const { evolution, problem, channels } = model;
  const whole = (own: Solved, p: number): Slab => {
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
  };
  const slabs = problem.times ? problem.times.map((time) => slabAt(model, solved, time)) : solved.map(whole);
  const finest = finestMesh(solved);
  const levels = solved.length * solved[0].stage.piece.basis.nodeSet.nodes.length;
  const typed = { ...evolution.problem, unknowns: problem.unknowns.slice(0, model.shown) };
  return {
    field: fieldOf({ ...evolution, problem: typed }, slabs),
    points: { ...finest.points, [problem.variables[evolution.time].name]: levels },
    steps: solved.length,
  };
}
