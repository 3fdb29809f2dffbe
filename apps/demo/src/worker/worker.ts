import { readProblem, sampleSolution, writeCsv } from "@barycol/io";
import { renderSvg, solutionFigure } from "@barycol/plot";
import { BarycolError, registry } from "barycol";
import type { Calls, Failure, Notice, Reply } from "../protocol";
import { catalogue } from "./catalogue";
import { study } from "./study";
import { understand } from "./understand";
import { createViewer, type Viewer } from "./viewer";

/** A thumbnail needs two digits, and may not hold up the others for long. */
const THUMBNAIL = { tolerance: 1e-2, maxSeconds: 15, width: 240, points: 72 };

let viewer: Viewer | undefined;

function solved(): Viewer {
  if (!viewer) throw new BarycolError("INVALID_ARGUMENT", "Nothing is solved yet.");
  return viewer;
}

function callsFor(notify: (notice: Notice) => void): Calls {
  return {
    catalogue,
    thumbnail({ text, theme }) {
      const { tolerance, maxSeconds, width, points } = THUMBNAIL;
      const solution = registry.solve({ ...readProblem(text).problem, tolerance }, { maxSeconds });
      const { panels } = solutionFigure(solution, { points });
      const middle = solution.problem.variables.length > 2 ? 1 : 0;
      return renderSvg({ title: "", panels: [panels[middle] ?? panels[0]] }, { bare: true, width, theme });
    },
    solve({ text }) {
      const { problem } = readProblem(text);
      notify({ understanding: understand(registry.check(problem)) });
      viewer = createViewer(registry.solve(problem, { onProgress: (progress) => notify({ progress }) }));
      return viewer.summary;
    },
    draw: (input) => solved().draw(input),
    history: (look) => solved().history(look),
    probe: (input) => solved().probe(input),
    save({ kind, formula }) {
      const { solution } = solved();
      return kind === "solution"
        ? JSON.stringify(solution)
        : writeCsv(sampleSolution(solution, { formulas: formula ? [formula] : [] }));
    },
    study: (input) => study(input, notify),
  };
}

function failureOf(error: unknown, text: string | undefined): Failure {
  if (!(error instanceof BarycolError)) return { code: "INTERNAL", message: `Barycol itself failed: ${String(error)}` };
  const { code, message, place } = error;
  if (!place || text === undefined) return { code, message };
  const { line, column = 1, start, end } = place.line === undefined ? readProblem(text).locate(place) : place;
  const length = start === undefined || end === undefined ? undefined : end - start;
  return line === undefined ? { code, message } : { code, message, place: { line, column, length } };
}

self.onmessage = ({ data: { id, name, input } }: MessageEvent<{ id: number; name: keyof Calls; input: never }>) => {
  const reply = (message: Reply): void => self.postMessage(message);
  try {
    reply({ id, value: callsFor((notice) => reply({ id, notice }))[name](input) });
  } catch (error) {
    reply({ id, failure: failureOf(error, (input as { text?: string } | null)?.text) });
  }
};
