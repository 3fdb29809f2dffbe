import { convergenceTable, formatCell, readProblem } from "@barycol/io";
import { convergenceFigure } from "@barycol/plot";
import { type ConvergenceRow, converge } from "@barycol/registry";
import { registry } from "barycol";
import type { Input, Notice, Picture } from "../protocol";
import { pictureOf } from "./picture";

/** No single run of a study may take longer. */
const MAX_SECONDS = 10;

/** Error against resolution, for the problem's own method or for a rival beside the default. Each row is shown as it comes. */
export function study({ text, rival, ...look }: Input<"study">, notify: (notice: Notice) => void): Picture {
  const { problem } = readProblem(text);
  const { points: _points, steps, ...method } = problem.method ?? {};
  const { variables, time } = registry.check(problem);
  const marches = steps !== undefined || (time !== undefined && variables.length === 1);
  const over = rival?.over ?? (marches ? "steps" : "points");
  const options = { over, methods: rival ? [{}, rival.method] : [method], maxSeconds: MAX_SECONDS };

  const rows: ConvergenceRow[] = [];
  const drawn = (): Picture => {
    const { columns, rows: cells } = convergenceTable(rows);
    const shown = cells.map((row) => row.map((cell, k) => formatCell(cell, columns[k])));
    return { ...pictureOf(convergenceFigure(rows).panels, look), table: [columns.map(({ name }) => name), ...shown] };
  };
  for (const row of converge(
    registry,
    { ...problem, method: {} },
    { ...options, onProgress: (progress) => notify({ progress }) },
  )) {
    rows.push(row);
    notify({ picture: drawn() });
  }
  return drawn();
}
