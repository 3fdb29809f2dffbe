import type { Look, Notice, Picture, Rival, Selection, Summary } from "../protocol";
import { byId, make } from "./dom";
import { download } from "./download";
import { latestOnly } from "./latest";
import { createPlotPanel } from "./plot";
import { createRemote, type Outcome, type Remote } from "./remote";
import { createScrubberPanel } from "./scrubbers";
import { showBusy, showIdle, showProgress } from "./status";

/** A solved problem, and the worker that keeps its solution. */
export interface Solved {
  readonly text: string;
  readonly summary: Summary;
  readonly remote: Remote;
}

export interface Results {
  readonly show: (solved: Solved) => void;
  readonly offer: (rivals: readonly Rival[]) => void;
  readonly redraw: () => void;
  /** Back to the plain picture, for another problem. */
  readonly reset: () => void;
  readonly stopStudy: () => void;
  readonly save: (kind: string) => Promise<void>;
}

/** The right-hand side of the page: the solution, its diagnostics, or a study of convergence. */
export function createResults(themeNow: () => Look["theme"]): Results {
  const [formulaField, rivalField] = [byId<HTMLInputElement>("formula"), byId<HTMLSelectElement>("rival")];
  const buttons = [...byId("views").querySelectorAll("button")];
  const studies = createRemote();
  const [drawLatest, probeLatest] = [latestOnly(), latestOnly()];
  let solved: Solved | undefined;
  let rivals: readonly Rival[] = [];
  let view = "solution";
  let isStudying = false;

  const selection = (): Selection => ({ formula: formulaField.value.trim(), chosen: scrubbers.chosen() });
  const look = (): Look => ({ width: Math.max(280, byId("plot").clientWidth), theme: themeNow() });
  const scrubbers = createScrubberPanel(redraw);
  const plot = createPlotPanel((at) =>
    probeLatest(async () => {
      const outcome = at && view === "solution" && (await solved?.remote.call("probe", { ...selection(), at }));
      if (formulaField.ariaInvalid !== "true")
        byId("readout").textContent = outcome && "value" in outcome ? outcome.value : "";
    }),
  );

  function present(outcome: Outcome<Picture>): void {
    const failure = "failure" in outcome ? outcome.failure : undefined;
    if (failure?.code === "CANCELLED") return;
    formulaField.ariaInvalid = String(failure !== undefined);
    byId("readout").textContent = failure?.message ?? "";
    if ("value" in outcome) plot.show(outcome.value);
  }

  function stopStudy(): void {
    if (isStudying) studies.cancel();
  }

  async function runStudy(text: string): Promise<void> {
    const onNotice = (notice: Notice): void => {
      if ("picture" in notice) present({ value: notice.picture });
      else if ("progress" in notice) showProgress(notice.progress);
    };
    isStudying = true;
    showBusy();
    present(
      await studies.call(
        "study",
        { ...look(), text, rival: view === "compare" ? rivals[rivalField.selectedIndex] : undefined },
        onNotice,
      ),
    );
    isStudying = false;
    showIdle();
  }

  function redraw(): void {
    stopStudy();
    drawLatest(async () => {
      if (!solved) return;
      if (view === "solution") present(await solved.remote.call("draw", { ...selection(), ...look() }));
      else if (view === "diagnostics") present(await solved.remote.call("history", look()));
      else await runStudy(solved.text);
    });
  }

  function choose(next: string): void {
    view = next;
    for (const button of buttons) button.ariaPressed = String(button.dataset.view === view);
    for (const id of ["formula-field", "scrubbers"]) byId(id).hidden = view !== "solution";
    byId("rival-field").hidden = view !== "compare";
  }

  for (const button of buttons) {
    button.onclick = () => {
      choose(button.dataset.view ?? "solution");
      redraw();
    };
  }
  formulaField.oninput = rivalField.onchange = redraw;
  let width = look().width;
  new ResizeObserver(() => {
    if (look().width === width) return;
    width = look().width;
    redraw();
  }).observe(byId("plot"));

  return {
    show(next) {
      solved = next;
      const { hasHistory } = next.summary;
      for (const button of buttons) button.hidden = button.dataset.view === "diagnostics" && !hasHistory;
      if (view === "diagnostics" && !hasHistory) choose("solution");
      scrubbers.show(next.summary.scrubbers);
      redraw();
    },
    offer(next) {
      const kept = rivalField.value;
      rivals = next;
      rivalField.replaceChildren(...next.map(({ label }) => make("option", { selected: label === kept }, label)));
    },
    redraw,
    reset() {
      formulaField.value = "";
      rivalField.replaceChildren();
      choose("solution");
    },
    stopStudy,
    async save(kind) {
      const svg = plot.svg();
      if (kind === "picture" && svg) download("picture.svg", svg);
      if (!solved || (kind !== "data" && kind !== "solution")) return;
      const outcome = await solved.remote.call("save", { ...selection(), kind });
      if ("value" in outcome) download(kind === "data" ? "data.csv" : "solution.json", outcome.value);
      else present(outcome);
    },
  };
}
