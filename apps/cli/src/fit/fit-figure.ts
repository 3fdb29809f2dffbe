import type { Grid, NamedValues } from "@barycol/io";
import { type Curve, type CurvePanel, type Figure, valueAxis } from "@barycol/plot";

/** A panel for each field, with the samples as dots where the field is one of their columns. */
export function fitFigure(
  { title, axes: [axis], fields }: Grid,
  samples: readonly NamedValues[],
  subtitle: string,
): Figure {
  const panels = fields.map(({ name, values }): CurvePanel => {
    const column = samples.find((candidate) => candidate.name === name);
    const curves: Curve[] = [{ label: "fit", x: axis.values, y: values }];
    if (column) curves.push({ label: "samples", x: samples[0].values, y: column.values, style: "dots" });
    const heights = curves.map(({ y }) => y);
    return {
      kind: "curves",
      title: "",
      x: valueAxis(axis.name, [axis.values], 0),
      y: valueAxis(name, heights),
      curves,
    };
  });
  return { title, subtitle, panels };
}
