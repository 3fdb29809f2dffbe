import { BarycolError } from "@barycol/errors";
import type { DomainVariable } from "@barycol/problem";
import type { Complex, Point, Solution } from "@barycol/solution";
import { curvePanels, type View } from "./curve-panels";
import type { CurvePanel, Figure, Panel } from "./figure";
import { mapPanels } from "./map-panels";
import { shortNumber } from "./short-number";
import { valueAxis } from "./value-axis";

export interface FigureOptions {
  /** The unknowns, unless given. */
  readonly formulas?: readonly string[];
  /** Variables that are held fixed, such as `{ t: 0.5 }`. */
  readonly slice?: Point;
  /** Samples along each side of a heat map. */
  readonly points?: number;
}

const MOST_MODES = 6;

function complexLabel({ re, im }: Complex): string {
  if (Math.abs(im) <= 1e-9 * Math.abs(re)) return shortNumber(re, 6);
  return `${shortNumber(re)} ${im < 0 ? "−" : "+"} ${shortNumber(Math.abs(im))}i`;
}

/** The view with one more variable held, at parts of its interval or at the nearest instants that were kept. */
function across(
  { solution, slice, label }: View,
  { name, from, to }: DomainVariable,
  parts: readonly number[],
): View[] {
  const times = name === "t" ? solution.problem.times : undefined;
  const values = parts.map((part) => times?.[Math.round(part * (times.length - 1))] ?? from + part * (to - from));
  return [...new Set(values)].map((value) => ({
    solution,
    slice: { ...slice, [name]: value },
    label: `${label && `${label}, `}${name} = ${shortNumber(value)}`,
  }));
}

function spectrum(name: string, eigenvalues: readonly Complex[]): CurvePanel {
  const [x, y] = [eigenvalues.map(({ re }) => re), eigenvalues.map(({ im }) => im)];
  const axes = { x: valueAxis(`re(${name})`, [x]), y: valueAxis(`im(${name})`, [y]) };
  return { kind: "curves", title: "Eigenvalues", ...axes, curves: [{ label: name, x, y, style: "dots" }] };
}

function modePanels(view: View, free: readonly DomainVariable[], { formulas, points = 160 }: FigureOptions): Panel[] {
  const { eigenvalues, problem } = view.solution;
  const name = problem.eigenvalue?.name ?? "λ";
  const modes = eigenvalues
    .slice(0, MOST_MODES)
    .map((value, k) => ({ ...view, solution: view.solution.mode(k), label: `${name} = ${complexLabel(value)}` }));
  // The middle plane is a node of every second mode.
  const views = free.length > 2 ? modes.flatMap((mode) => across(mode, free[2], [0.3])) : modes;
  const isComplex = modes.some(({ solution }) => solution.isComplex);
  const shown = formulas?.length || !isComplex ? formulas : problem.quantities.map((unknown) => `re(${unknown.name})`);
  const panels =
    free.length === 1
      ? curvePanels(views, free[0], shown)
      : mapPanels(views, { formulas: shown, points, areModes: true });
  const leavesAxis = eigenvalues.length > 1 && eigenvalues.some(({ re, im }) => Math.abs(im) > 1e-9 * Math.abs(re));
  return leavesAxis ? [...panels, spectrum(name, eigenvalues)] : panels;
}

function fieldPanels(view: View, free: readonly DomainVariable[], options: FigureOptions): Panel[] {
  const { formulas, points = free.length > 2 ? 160 : 280 } = options;
  const maps = (views: readonly View[]): Panel[] => mapPanels(views, { formulas, points, areModes: false });
  const last = free[free.length - 1];
  if (free.length === 1) return curvePanels([view], last, formulas);
  if (free.length === 4) return fieldPanels(across(view, last, [1])[0], free.slice(0, 3), options);
  if (free.length === 3) return maps(across(view, last, last.name === "t" ? [0, 0.5, 1] : [0.25, 0.5, 0.75]));
  if (last.name !== "t") return maps([view]);
  const instants = across(view, last, [0, 0.25, 0.5, 0.75, 1]);
  const curves = curvePanels(instants, free[0], formulas).map((panel) => ({ ...panel, ordered: instants.length > 1 }));
  if (view.solution.problem.times) return curves;
  return maps([view]).flatMap((map, k) => [map, ...curves.slice(k, k + 1)]);
}

/**
 * The picture that suits a solution: curves in one variable, heat maps in two, an x–t map with snapshots for one
 * variable and time, slices for more, and the first modes of an eigenproblem.
 */
export function solutionFigure(solution: Solution, options: FigureOptions = {}): Figure {
  const { slice = {} } = options;
  const { variables, source } = solution.problem;
  const free = variables.filter(({ name }) => !Object.hasOwn(slice, name));
  if (free.length === 0) {
    throw new BarycolError("INVALID_ARGUMENT", "The slice holds every variable fixed. Leave one free to plot along.");
  }
  const held = Object.entries(slice).map(([name, value]) => `${name} = ${shortNumber(value)}`);
  const view = { solution, slice, label: held.join(", ") };
  const estimate = solution.errorEstimate === null ? "" : `, error estimate ${shortNumber(solution.errorEstimate, 2)}`;
  return {
    title: source.title ?? source.equation ?? source.equations?.join(";  ") ?? "",
    subtitle: `${solution.status}${estimate}`,
    panels: (solution.eigenvalues.length > 0 ? modePanels : fieldPanels)(view, free, options),
  };
}
