import { sampleSolution } from "@barycol/io";
import type { Point, Solution } from "@barycol/solution";
import { readCount, readPoint } from "../input/arguments";
import { withProblem } from "../input/open-problem";
import { type ProblemOptions, readSolveOptions } from "../input/overrides";
import { checkProbes, type ProbeOptions, type Probes, readProbes } from "../input/probes";
import { GRID_FILES, PICTURE_FILES } from "../output/file-kinds";
import { warn } from "../output/print";
import { showProgress } from "../output/progress";
import type { PointReadings } from "../output/readings";
import { printSummary, printSummaryJson } from "../output/summary";
import { checkTarget, writeWhole } from "../output/write-file";
import { writeGrid } from "../output/write-grid";

interface Options extends ProblemOptions, ProbeOptions {
  readonly out?: readonly string[];
  readonly plot?: readonly string[];
  readonly slice?: string;
  readonly grid?: string;
  readonly preview?: boolean;
}

const OUT_FILES = { ...GRID_FILES, ".json": "solution" } as const;

function withUnknowns({ problem }: Solution, formulas: readonly string[]): string[] {
  return [...new Set([...problem.quantities.map(({ name }) => name), ...formulas])];
}

function readAt(solution: Solution, formulas: readonly string[], at: Point, withEstimates: boolean): PointReadings {
  const unknowns = withUnknowns(solution, []);
  const readings = formulas.map((formula) => {
    const { re, im } = solution.evaluateComplex(formula, at);
    const isReal = unknowns.includes(formula) ? !solution.isComplex : Math.abs(im) <= 1e-13 * Math.abs(re);
    return {
      formula,
      value: isReal ? re : { re, im },
      estimate: withEstimates ? solution.estimateAt(formula, at) : null,
    };
  });
  return { at, readings };
}

/** The middle of the domain at the last instant: a number to look at when none was asked for. */
function middle(solution: Solution): Point[] {
  const { variables, times, eigenvalue } = solution.problem;
  const at = variables.map(({ name, from, to }) => [name, name === "t" ? (times?.at(-1) ?? to) : (from + to) / 2]);
  return eigenvalue ? [] : [Object.fromEntries(at)].filter((point) => solution.contains(point));
}

function readValues(solution: Solution, { points, formulas }: Probes, options: Options): PointReadings[] {
  const isForFiles = options.out || options.plot || options.preview;
  // A formula such as an integral needs no point.
  if (points.length === 0 && formulas.length > 0 && !isForFiles) return [readAt(solution, formulas, {}, !options.json)];
  const shown = points.length > 0 || options.json ? points : middle(solution);
  return shown.map((at) => readAt(solution, withUnknowns(solution, formulas), at, !options.json));
}

export async function solveCommand(input: string | undefined, options: Options): Promise<void> {
  const { out = [], plot = [], grid, json } = options;
  const kinds = out.map((path) => checkTarget(path, OUT_FILES, input));
  for (const path of plot) checkTarget(path, PICTURE_FILES);
  const probes = readProbes(options);
  const slice = options.slice === undefined ? {} : readPoint("--slice", options.slice);
  const points = grid === undefined || grid === "nodes" ? grid : readCount("--grid", grid);

  await withProblem(input, options, async ({ registry, problem, saved }) => {
    if (options.at || options.eval || options.slice) {
      checkProbes(saved?.problem ?? registry.check(problem), probes, slice);
    }
    const solution = saved ?? registry.solve(problem, { ...readSolveOptions(options), onProgress: showProgress });
    const formulas = withUnknowns(solution, probes.formulas);
    // Files come first, so that a mistake in --at does not lose a long solve.
    for (const [k, path] of out.entries()) {
      if (kinds[k] === "solution") await writeWhole(path, `${JSON.stringify(solution)}\n`);
      else await writeGrid(path, sampleSolution(solution, { formulas, slice, points }));
    }
    const drawn = { formulas: probes.formulas, slice };
    if (plot.length > 0) await (await import("../output/pictures")).drawSolution(solution, plot, drawn);

    (json ? printSummaryJson : printSummary)(solution, readValues(solution, probes, options));
    if (!json && (options.preview ?? process.stdout.isTTY)) {
      (await import("../output/pictures")).previewSolution(solution, options.preview ? drawn : {});
    }
    warn(solution.warnings);
    process.exitCode = solution.status === "inaccurate" ? 3 : 0;
  });
}
