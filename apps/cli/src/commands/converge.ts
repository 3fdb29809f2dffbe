import { convergenceTable, formatTable, type TableFormat } from "@barycol/io";
import { convergenceFigure } from "@barycol/plot";
import type { Method } from "@barycol/problem";
import { type ConvergenceRow, type ConvergenceStudy, converge } from "@barycol/registry";
import { numberOrText, readCount, readPair, refuse, splitList } from "../input/arguments";
import { withProblem } from "../input/open-problem";
import { type ProblemOptions, readSolveOptions, withChoice } from "../input/overrides";
import { PICTURE_FILES, TABLE_FILES } from "../output/file-kinds";
import { preview, writePictures } from "../output/pictures";
import { print, printJson, tell } from "../output/print";
import { showProgress } from "../output/progress";
import { checkTarget, writeWhole } from "../output/write-file";

interface Options extends ProblemOptions {
  readonly steps?: string;
  readonly pieces?: string;
  readonly compare?: readonly string[];
  readonly format?: TableFormat;
  readonly out?: string;
  readonly plot?: readonly string[];
}

/** Every combination of the choices. The value `default` leaves that key unpinned. */
function readMethods(compare: readonly string[] = []): Method[] {
  return compare.reduce<Method[]>(
    (methods, text) => {
      const [key, values] = readPair("--compare", text);
      const choose = (method: Method, value: string): Method =>
        value === "default" ? method : withChoice(method, key, numberOrText(value));
      return methods.flatMap((method) => splitList(values).map((value) => choose(method, value)));
    },
    [{}],
  );
}

/** The count that has a list grows, and the others are pinned. */
function readCounts(options: Options): { study: ConvergenceStudy; pinned: Method } {
  const given = (["points", "steps", "pieces"] as const).flatMap((over) => {
    const text = options[over];
    return text === undefined ? [] : { over, counts: splitList(text).map((count) => readCount(`--${over}`, count)) };
  });
  const lists = given.filter(({ counts }) => counts.length > 1);
  if (lists.length > 1) refuse(`--${lists[0].over} and --${lists[1].over} both have lists. Give one a single number.`);
  const study = lists[0] ?? given[0] ?? (options.compare ? { counts: [] } : {});
  const others = given.filter((entry) => entry !== study);
  return { study, pinned: Object.fromEntries(others.map(({ over, counts }) => [over, counts[0]])) };
}

export async function convergeCommand(input: string | undefined, options: Options): Promise<void> {
  const { out, plot = [], format = "text", json } = options;
  const outFormat = out === undefined ? undefined : checkTarget(out, TABLE_FILES, input);
  for (const path of plot) checkTarget(path, PICTURE_FILES);
  const { study, pinned } = readCounts(options);
  const methods = readMethods(options.compare);

  await withProblem(input, { ...options, points: undefined }, async ({ registry, problem }) => {
    const rows: ConvergenceRow[] = [];
    const onProgress: ConvergenceStudy["onProgress"] = ({ stage, fraction }) =>
      showProgress({ stage: `row ${rows.length + 1}: ${stage}`, fraction });
    const studied = { ...problem, method: { ...registry.resolve(problem).method, ...pinned } };
    for (const row of converge(registry, studied, { ...study, methods, ...readSolveOptions(options), onProgress })) {
      rows.push(row);
    }
    const table = convergenceTable(rows);
    const figure = convergenceFigure(rows, problem.title);
    if (out !== undefined) await writeWhole(out, formatTable(table, outFormat));
    await writePictures(plot, figure);

    const hasFailed = rows.some(({ error }) => error === null);
    const { referenceError } = rows[0];
    if (json) printJson({ status: hasFailed ? "incomplete" : "complete", rows });
    else {
      print(formatTable(table, format));
      if (process.stdout.isTTY && format === "text") preview(figure);
      if (referenceError > 0) {
        tell(`Errors are against a reference solution, whose own is estimated at ${referenceError.toExponential(1)}.`);
      }
    }
    process.exitCode = hasFailed ? 3 : 0;
  });
}
