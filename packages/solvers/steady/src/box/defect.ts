import { compile, type Formula, leavesOf, partial, variablesOf } from "@barycol/expression";
import { applyKronecker, type Grid, indicesOf, samplingMatrix } from "@barycol/tensor";
import { ODD_FRACTIONS } from "../checks/coefficients";
import type { SolvedSpace } from "../loop/family";
import type { BoxSetting } from "./first-plan";
import type { BoxPlan } from "./plan";

/** The residual of one formula on a tensor of points, divided by what its terms make of the finest wave on the grid. */
function impliedError(
  { problem }: BoxSetting,
  { state, scales, space }: SolvedSpace<BoxPlan>,
  grid: Grid,
  formula: Formula,
  lines: readonly Float64Array[],
): number {
  const leaves = leavesOf(formula);
  const program = compile([formula, ...leaves.map((leaf) => partial(formula, leaf))]);
  if (program.leaves.some((leaf) => leaf.kind !== "scalar" && (leaf.kind !== "unknown" || leaf.at))) return 0;
  const shape = lines.map((line) => line.length);
  const [residual, ...slopes] = program.run({
    shape,
    variables: lines.map((values, axis) => ({ axis, values })),
    leaves: program.leaves.map((leaf) => {
      if (leaf.kind !== "unknown")
        return state[
          problem.unknowns.length * space.size +
            problem.scalars.findIndex(({ name }) => leaf.kind === "scalar" && name === leaf.name)
        ];
      const factors = grid.axes.map((axis, a) => samplingMatrix(axis, lines[a], leaf.orders[a]));
      return applyKronecker(
        factors,
        state.subarray(leaf.index * space.size, (leaf.index + 1) * space.size),
        grid.shape,
      );
    }),
  });
  const rates = grid.axes.map(({ nodes }, a) =>
    lines[a].map((x) => {
      const past = nodes.findIndex((node) => node > x);
      const above = past < 0 ? nodes.length - 1 : Math.max(1, past);
      return Math.PI / (nodes[above] - nodes[above - 1]);
    }),
  );
  let largest = 0;
  residual.forEach((value, site) => {
    const indices = indicesOf(site, shape);
    const size = leaves.reduce((sum, leaf, j) => {
      const gain =
        leaf.kind === "unknown"
          ? leaf.orders.reduce((product, order, a) => product * rates[a][indices[a]] ** order, scales[leaf.index])
          : 0;
      return sum + Math.abs(slopes[j][site]) * gain;
    }, 0);
    if (Math.abs(value) / size > largest && size > 0) largest = Math.abs(value) / size;
  });
  return Math.min(1, largest);
}

/** The error that equations and conditions imply at points off the grid, and at the narrow features of the data. */
export function boxDefect(setting: BoxSetting, solved: SolvedSpace<BoxPlan>): number {
  const { problem, features, jumps } = setting;
  const { grid } = solved.space;
  if (!grid) return 0;
  const lines = problem.variables.map(({ from, to }, v) => {
    const points = [
      ...ODD_FRACTIONS.map((fraction) => from + (to - from) * fraction),
      ...features.map(({ center, widths }) =>
        Math.min(to, center[v] + (Number.isFinite(widths[v]) ? widths[v] / 20 : 0)),
      ),
    ];
    return Float64Array.from(
      points.filter((x) => jumps.every(({ at, reach }) => !(Math.abs(x - (at[v] ?? Number.NaN)) < reach[v]))),
    );
  });
  const errors = [
    ...problem.equations.map(({ residual }) => impliedError(setting, solved, grid, residual, lines)),
    ...problem.conditions.map(({ residual, location }) => {
      if (location.kind !== "side" || variablesOf(residual).length === 0) return 0;
      const { from, to } = problem.variables[location.variable];
      return impliedError(
        setting,
        solved,
        grid,
        residual,
        lines.map((line, v) => (v === location.variable ? Float64Array.of(location.end === 0 ? from : to) : line)),
      );
    }),
  ];
  return Math.max(...errors);
}
