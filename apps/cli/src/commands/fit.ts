import { basename } from "node:path";
import { type FitBasis, type FitOptions, fitSamples } from "@barycol/interpolation";
import { type DecimalMark, equallySpaced, type Grid, writeCsv } from "@barycol/io";
import { fitFigure } from "../fit/fit-figure";
import { fittedFormula } from "../fit/fitted-formula";
import { readColumns } from "../fit/read-columns";
import { readCount, readNumber } from "../input/arguments";
import { type ProbeOptions, readProbes } from "../input/probes";
import { GRID_FILES, PICTURE_FILES } from "../output/file-kinds";
import { preview, writePictures } from "../output/pictures";
import { print, printJson, printPairs, warn } from "../output/print";
import { readingsJson, readingsPairs } from "../output/readings";
import { checkTarget } from "../output/write-file";
import { writeGrid } from "../output/write-grid";

interface Options extends ProbeOptions {
  readonly basis?: FitBasis;
  readonly blend?: string;
  readonly periodic?: true | string;
  readonly smooth?: true | string;
  readonly extrapolate?: boolean;
  readonly decimal?: DecimalMark;
  readonly grid?: string;
  readonly out?: readonly string[];
  readonly plot?: readonly string[];
  readonly json?: boolean;
}

const DEFAULT_POINTS = 501;

function readFitOptions({ basis, blend, periodic, smooth, extrapolate }: Options): FitOptions {
  return {
    basis,
    extrapolate,
    blend: blend === undefined ? blend : readNumber("--blend", blend),
    periodic: typeof periodic === "string" ? readNumber("--periodic", periodic) : periodic,
    smooth: typeof smooth === "string" ? readNumber("--smooth", smooth) : smooth,
  };
}

export async function fitCommand(input: string, options: Options): Promise<void> {
  const { out = [], plot = [], json } = options;
  for (const path of out) checkTarget(path, GRID_FILES, input);
  for (const path of plot) checkTarget(path, PICTURE_FILES);
  const count = options.grid === undefined ? undefined : readCount("--grid", options.grid);
  const probes = readProbes(options);

  const { samples, warnings: fileWarnings } = readColumns(input, probes.points.flatMap(Object.keys), options);
  const [x, ...columns] = samples.map(({ values }) => values);
  const names = samples.map(({ name }) => name);
  const [variable, ...functions] = names;
  const fits = columns.map((column) => fitSamples(x, column, readFitOptions(options)));
  const formulas = [...new Set([...functions, ...probes.formulas])].map((name) => ({
    name,
    at: fittedFormula(name, names, fits),
  }));

  const { interval, basis, description } = fits[0];
  const resample = (points: number): Grid => {
    const values = equallySpaced(interval[0], interval[1], points);
    const fields = formulas.map(({ name, at }) => ({ name, values: values.map(at) }));
    return { title: basename(input), axes: [{ name: variable, values }], fields };
  };
  const figure = (): ReturnType<typeof fitFigure> => fitFigure(resample(DEFAULT_POINTS), samples, description);
  for (const path of out) await writeGrid(path, resample(count ?? DEFAULT_POINTS));
  if (plot.length > 0) await writePictures(plot, figure());

  // Without a file to go to, the resampled values are the result.
  const printsGrid = count !== undefined && out.length === 0;
  const gridPoints = printsGrid && json ? [...equallySpaced(interval[0], interval[1], count)] : [];
  const values = [...probes.points, ...gridPoints.map((value) => ({ [variable]: value }))].map((point) => ({
    at: point,
    readings: formulas.map(({ name, at }) => ({ formula: name, value: at(point[variable]) })),
  }));
  const fitWarnings = fits.flatMap((fit, k) =>
    fit.warnings.map(({ code, message }) => ({
      code,
      message: fits.length > 1 ? `${functions[k]}: ${message}` : message,
    })),
  );
  const warnings = [...fileWarnings, ...fitWarnings];
  const methods = fits.map((fit, k): [string, string] => [`${functions[k]}(${variable})`, fit.description]);
  if (json) {
    const [points, method] = [{ [variable]: x.length }, fits.map((fit) => fit.description).join("; ")];
    const facts = { status: "fixed", errorEstimate: null, points, basis, method, interval };
    printJson({ ...facts, warnings, values: readingsJson(values) });
  } else if (printsGrid) print(new TextDecoder().decode(writeCsv(resample(count))));
  else {
    printPairs([[variable, `from ${interval[0]} to ${interval[1]}`], ...methods, ...readingsPairs(values)]);
    if (process.stdout.isTTY) preview(figure());
  }
  warn(warnings);
}
