import { equallySpaced } from "@barycol/io";
import { type Axis, type CurvePanel, colourAxis, type Panel, solutionFigure, valueAxis } from "@barycol/plot";
import { type Point, registry, type Solution } from "barycol";
import type { Input, Look, Picture, Selection, Summary } from "../protocol";
import { factsOf } from "./facts";
import { complexWithDigits, withDigits } from "./numbers";
import { pictureOf } from "./picture";
import { scrubbersOf, sliceOf } from "./scrubbers";

/** The pictures and readings of one solution. */
export interface Viewer {
  readonly solution: Solution;
  readonly summary: Summary;
  readonly draw: (input: Input<"draw">) => Picture;
  readonly history: (look: Look) => Picture;
  readonly probe: (input: Input<"probe">) => string;
}

const MAP_POINTS = 180;
/** A scale that holds still while a scrubber moves is taken from this many of its positions, on a coarse grid. */
const SCALE = { positions: 7, points: 32 };
/** A history has as many instants as its time allows. */
const HISTORY = { least: 5, most: 201, milliseconds: 2000 };

const scaleOf = (panel: Panel): Axis => (panel.kind === "map" ? panel.value : panel.y);
const listsOf = (panel: Panel): ArrayLike<number>[] =>
  panel.kind === "map" ? [panel.values] : panel.curves.map(({ y }) => y);

export function createViewer(solution: Solution): Viewer {
  const { problem, status, errorEstimate, points, steps, seconds, warnings } = solution;
  const scrubbers = scrubbersOf(solution);
  // On scattered nodes each value is a sum over all of them, so a frame gets fewer, and no integrals.
  const isCostly = Object.hasOwn(points, "nodes");
  const time = problem.variables.find(({ name }) => name === "t");
  const instantOf = (slice: Point): Point => (time ? { t: slice.t ?? problem.times?.at(-1) ?? time.to } : {});
  const shownBy = ({ chosen }: Selection): Solution =>
    solution.eigenvalues.length > 0 ? solution.mode((chosen.mode ?? 1) - 1) : solution;
  const panelsOf = (shown: Solution, formula: string, slice: Point, count: number): readonly Panel[] =>
    solutionFigure(shown, { formulas: formula ? [formula] : undefined, slice, points: count }).panels;

  let survey: { formula: string; panels: readonly Panel[]; overview: readonly Panel[] } | undefined;

  /** Coarse pictures from all along the scrubbers, and the whole history where that fits in one map. */
  function surveyOf(formula: string): NonNullable<typeof survey> {
    if (survey?.formula === formula) return survey;
    let slices: Point[] = [{}];
    for (const { name, values } of scrubbers) {
      const some = new Set([...equallySpaced(0, values.length - 1, SCALE.positions)].map((k) => values[Math.round(k)]));
      slices = slices.flatMap((slice) => [...some].map((value) => ({ ...slice, [name]: value })));
    }
    const fitsOneMap = problem.variables.length === 2 && !problem.times;
    const overview = fitsOneMap ? panelsOf(solution, formula, {}, MAP_POINTS).filter(({ kind }) => kind === "map") : [];
    survey = { formula, overview, panels: slices.flatMap((slice) => panelsOf(solution, formula, slice, SCALE.points)) };
    return survey;
  }

  function draw({ formula, chosen, ...look }: Input<"draw">): Picture {
    const slice = sliceOf(scrubbers, chosen);
    const panels = panelsOf(shownBy({ formula, chosen }), formula, slice, isCostly ? MAP_POINTS / 2 : MAP_POINTS);
    const facts = factsOf(solution, isCostly && time ? {} : solution.diagnosticsAt(instantOf(slice)));
    if (scrubbers.length === 0 || solution.eigenvalues.length > 0) return pictureOf(panels, look, facts);
    const { overview, panels: others } = surveyOf(formula);
    const steadied = panels.map((panel): Panel => {
      const { label } = scaleOf(panel);
      const lists = [panel, ...others.filter((other) => scaleOf(other).label === label)].flatMap(listsOf);
      return panel.kind === "map"
        ? { ...panel, value: colourAxis(label, lists) }
        : { ...panel, y: valueAxis(label, lists) };
    });
    return pictureOf([...steadied, ...overview], look, facts);
  }

  function history(look: Look): Picture {
    const start = performance.now();
    solution.diagnosticsAt(instantOf({}));
    const affordable = Math.floor(HISTORY.milliseconds / (performance.now() - start));
    const count = Math.max(HISTORY.least, Math.min(HISTORY.most, affordable));
    const x = problem.times ?? [...equallySpaced(time?.from ?? 0, time?.to ?? 1, count)];
    const readings = x.map((t) => new Map(Object.entries(solution.diagnosticsAt({ t }))));
    const panels = [...new Set(readings.flatMap((reading) => [...reading.keys()]))].map((label): CurvePanel => {
      const y = readings.map((reading) => reading.get(label) ?? Number.NaN);
      const curves = [{ label, x, y, style: problem.times && ("line-and-dots" as const) }];
      return { kind: "curves", title: "", x: valueAxis("t", [x], 0), y: valueAxis(label, [y]), curves };
    });
    return pictureOf(panels, look);
  }

  function probe({ at, ...selection }: Input<"probe">): string {
    const shown = shownBy(selection);
    const point = { ...sliceOf(scrubbers, selection.chosen), ...at };
    const isPoint =
      problem.variables.every(({ name }) => name in point) && Object.keys(point).length === problem.variables.length;
    if (!isPoint || !shown.contains(point)) return "";
    const formulas = selection.formula ? [selection.formula] : problem.quantities.map(({ name }) => name);
    const values = formulas.map(
      (text) => `${text} = ${complexWithDigits(shown.evaluateComplex(text, point), shown.estimateAt(text, point))}`,
    );
    return `${Object.entries(point)
      .map(([name, x]) => `${name} = ${withDigits(x)}`)
      .join(", ")}:  ${values.join(", ")}`;
  }

  const family = registry.families.find(({ name }) => name === problem.source.family);
  const hasHistory = time !== undefined && family?.diagnostics !== undefined;
  return {
    solution,
    summary: { status, errorEstimate, points, steps, seconds, warnings, scrubbers, hasHistory },
    draw,
    history,
    probe,
  };
}
