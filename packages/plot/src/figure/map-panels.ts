import { sampleSolution } from "@barycol/io";
import type { View } from "./curve-panels";
import type { MapPanel } from "./figure";
import { regionOutline } from "./region-outline";
import { colourAxis } from "./value-axis";

export interface MapRequest {
  readonly formulas?: readonly string[];
  readonly points: number;
  /** Slices of one field share a colour scale. Each mode has its own, symmetric about zero. */
  readonly areModes: boolean;
}

/** A heat map for each formula and view. */
export function mapPanels(views: readonly View[], { formulas, points, areModes }: MapRequest): MapPanel[] {
  const { variables, region } = views[0].solution.problem;
  const [x, y] = variables
    .filter(({ name }) => !Object.hasOwn(views[0].slice, name))
    .map(({ name, from, to }) => ({ label: name, from, to }));
  const outline = region && y.label === variables[1].name ? regionOutline(views[0].solution) : undefined;
  const fields = views.flatMap(({ solution, slice, label }) =>
    sampleSolution(solution, { formulas, slice, points }).fields.map((field) => ({ ...field, label })),
  );
  return [...new Set(fields.map(({ name }) => name))].flatMap((name) => {
    const group = fields.filter((field) => field.name === name);
    return group.map(({ label, values }): MapPanel => {
      const value = colourAxis(name, areModes ? [values] : group.map((field) => field.values), areModes);
      const toScale = y.label !== "t";
      return { kind: "map", title: label, x, y, value, columns: points, rows: points, values, toScale, outline };
    });
  });
}
