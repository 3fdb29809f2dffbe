import { boxSpace, ordersIn, type Space, variableAxis } from "@barycol/discretization";
import type { Warning } from "@barycol/errors";
import type { SolveContext } from "@barycol/registry";
import { type Axis, createAxis, positionsOf } from "@barycol/tensor";
import { pairingOf } from "../checks/pairing";
import type { SolvedSpace, SpaceFamily } from "../loop/family";
import { boxDefect } from "./defect";
import { type BoxSetting, firstPlan, rulesOf } from "./first-plan";
import { placeOf } from "./jumps";
import { type BoxPlan, pointsOf, resizePlan, sizeOfPlan } from "./plan";
import { squeezer } from "./squeeze";
import { surveyBox } from "./survey";

function nearJumps({ jumps }: BoxSetting, { grid, size }: Space): Uint8Array | undefined {
  if (!grid || jumps.length === 0) return undefined;
  const marks = new Uint8Array(size);
  for (const { at, reach } of jumps) {
    const near = grid.axes.map(({ nodes }, a) =>
      Int32Array.from(nodes.keys()).filter((i) => !(Math.abs(nodes[i] - (at[a] ?? Number.NaN)) > 1.01 * reach[a])),
    );
    for (const position of positionsOf(near, grid.shape)) marks[position] = 1;
  }
  return marks;
}

/** Names the place to which the nodes were drawn most, which is where the solution is least smooth. */
function roughestPlace({ problem }: BoxSetting, { plan }: SolvedSpace<BoxPlan>): Warning | undefined {
  const at = plan.map((pieces) => {
    const ends = pieces.flatMap(({ from, to, squeeze }) => [from, to].map((x, end) => ({ x, strength: squeeze[end] })));
    const { x, strength } = ends.reduce((a, b) => (b.strength > a.strength ? b : a));
    return strength > 0 ? x : undefined;
  });
  const isCorner = at.every((x, v) => x === problem.variables[v].from || x === problem.variables[v].to);
  if (at.every((x) => x === undefined)) return undefined;
  return {
    code: "NOT_SMOOTH",
    message: `The solution is not smooth near ${isCorner ? "the corner " : ""}${placeOf(problem, at)}. Values away from there are more accurate.`,
  };
}

/** Tensor grids whose directions are refined and cut independently. */
export function boxFamily(setting: BoxSetting, context: SolveContext): SpaceFamily<BoxPlan> {
  const rules = rulesOf(setting);
  const { variables } = setting.problem;
  const problem = {
    ...setting.problem,
    variables: variables.map((variable, v) =>
      setting.open[v] && !variable.periodic
        ? { ...variable, method: { ...variable.method, nodes: variable.method.nodes ?? "chebyshev1" } }
        : variable,
    ),
  };
  // Without a given value at each end, nothing holds down the rounding of a derivative along that direction.
  const isFree = variables.map(
    ({ periodic }, v) =>
      !problem.pinned &&
      (periodic ||
        problem.conditions.some(({ residual }) => Math.max(...ordersIn(residual, v, problem.unknowns.length)) > 0)),
  );
  // The shortest wave of an even number of Fourier points has no slope at them, so a pressure would be free to hold it.
  const isOdd = rules.map(({ wraps, isPinned }) => wraps && !isPinned && pairingOf(problem).lowered !== undefined);
  const fitted = (plan: BoxPlan): BoxPlan =>
    plan.map((pieces, v) => (isOdd[v] ? pieces.map((piece) => ({ ...piece, count: piece.count | 1 })) : pieces));
  return {
    first: fitted(firstPlan(setting, rules)),
    space(plan) {
      const axes: Axis[] = [];
      const keys = plan.map((own, v) =>
        JSON.stringify([own, isFree[v], problem.variables[v].periodic, problem.variables[v].method]),
      );
      plan.forEach((pieces, v) => {
        const ends = [pieces[0].from, ...pieces.map(({ to }) => to)];
        const moves = rules[v].adapts ? pieces.map(({ squeeze, from, to }) => squeezer(squeeze, from, to)) : [];
        const axis =
          axes[keys.indexOf(keys[v])] ??
          variableAxis(
            problem,
            v,
            pieces.map(({ count }) => count),
            context,
            ends,
            moves,
          );
        axes.push(isFree[v] && !axes.includes(axis) ? createAxis(axis.pieces, axis.periodic, true) : axis);
      });
      return boxSpace(axes);
    },
    size: sizeOfPlan,
    resize(plan, factor) {
      const resized = resizePlan(plan, rules, factor);
      return resized && fitted(resized);
    },
    points: (plan) => Object.fromEntries(variables.map(({ name }, v) => [name, pointsOf(plan[v])])),
    describe(plan) {
      const names = plan.map((pieces, v) => {
        const { basis, nodes } = variables[v].method;
        return basis || nodes
          ? [basis, nodes].filter(Boolean).join(" on ")
          : rules[v].wraps && pieces.length === 1
            ? "Fourier"
            : pieces.some(({ squeeze }) => squeeze.some(Boolean))
              ? "mapped Chebyshev"
              : "Chebyshev";
      });
      const pieces = plan.map(({ length }) => length);
      return `${[...new Set(names)].join(" × ")}${pieces.some((count) => count > 1) ? ` in ${pieces.join(" × ")} pieces` : ""}`;
    },
    survey(solved, tolerance, maxSize) {
      const { tail, coarser, finer } = surveyBox(setting, rules, solved, tolerance, maxSize);
      return { tail, coarser: coarser && fitted(coarser), finer: finer && fitted(finer) };
    },
    defect: (solved) => boxDefect(setting, solved),
    excluded: (space) => (problem.pinned ? undefined : nearJumps(setting, space)),
    cause: (solved) => roughestPlace(setting, solved),
  };
}
