import {
  createLineGrid,
  createLineModel,
  createLineSystem,
  type LineFunction,
  type LineGrid,
  sampleLine,
} from "@barycol/discretization";
import { constant, subtract, unknown } from "@barycol/expression";
import type { Condition } from "@barycol/problem";
import { followsGrowth, largestTail } from "./adapt";
import { isSpent, type Job, type Solved } from "./job";
import { settle } from "./settle";
import { guessOn } from "./starts";

const TAIL = 1e-10;
const MAX_PIECES = 4000;

/** The end that has every condition, if there is one. */
function startingEnd({ problem }: Job): 0 | 1 | undefined {
  return ([0, 1] as const).find((end) =>
    problem.conditions.every(({ location }) => location.kind === "side" && location.end === end),
  );
}

/** Whether this is an initial value problem in all but name. */
export function canMarch(job: Job): boolean {
  const { scalars, periodic, extras, conditions } = job.model;
  return (
    !job.fixedPieces &&
    !periodic &&
    scalars.length + extras.length === 0 &&
    conditions.length > 0 &&
    startingEnd(job) !== undefined
  );
}

function solvePiece(
  job: Job,
  { rule }: LineGrid,
  edges: readonly number[],
  conditions: readonly Condition[],
): Solved | undefined {
  const variables = [{ ...job.problem.variables[0], from: edges[0], to: edges[1], breakpoints: [] }];
  const problem = { ...job.problem, variables, conditions, guess: [] };
  const own = { ...job, problem, model: createLineModel(problem) };
  const system = createLineSystem(own.model, edges, rule);
  const solved = settle(own, system, guessOn(own, system.grid, () => constant(0)).state, {
    tolerance: TAIL,
    maxIterations: 12,
    minDamping: 0.05,
  });
  return typeof solved !== "string" && largestTail(own, solved) < TAIL && followsGrowth(solved) ? solved : undefined;
}

/** Solves one piece after another, each from where the last one ends. Returns them together, or says where it stopped. */
export function march(job: Job, grid: LineGrid): LineFunction | string {
  const end = startingEnd(job) ?? 0;
  const [direction, length] = [end ? -1 : 1, job.model.to - job.model.from];
  const stops = end ? [...grid.edges].reverse() : [...grid.edges];
  const edges = stops.splice(0, 1);
  const states: Float64Array[] = [];
  let { conditions } = job.problem;
  for (let width = length / 8; stops.length > 0; ) {
    const here = edges[edges.length - 1];
    if (width < 1e-11 * length || states.length > MAX_PIECES || isSpent(job)) {
      const cause = width < 1e-11 * length ? "the solution blows up or ends" : "it took too long to get beyond a point";
      return `${cause} near ${job.problem.variables[0].name} = ${Number(here.toPrecision(6))}`;
    }
    const there = Math.abs(stops[0] - here) < 1.2 * width ? stops[0] : here + direction * width;
    const solved = solvePiece(job, grid, end ? [there, here] : [here, there], conditions);
    width = Math.abs(there - here) * (solved ? 1.3 : 0.4);
    if (!solved) continue;
    if (there === stops[0]) stops.shift();
    edges.push(there);
    states.push(solved.state);
    conditions = grid.orders.flatMap((order, k) =>
      Array.from({ length: order }, (_, d): Condition => {
        const [value] = sampleLine(solved.system.grid, solved.state, k, d, grid.rule.atEnds[1 - end]);
        return {
          residual: subtract(unknown(k, [d]), constant(value)),
          location: { kind: "side", variable: 0, end },
          place: {},
        };
      }),
    );
  }
  const state = new Float64Array(states.length * grid.width);
  for (const [p, piece] of (end ? states.reverse() : states).entries()) state.set(piece, p * grid.width);
  return { grid: createLineGrid(end ? edges.reverse() : edges, grid.rule, grid.orders), state };
}
