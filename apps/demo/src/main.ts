import "katex/dist/katex.min.css";
import "./styles/page.css";
import "./styles/status.css";
import "./styles/problem.css";
import "./styles/editor.css";
import "./styles/sliders.css";
import "./styles/result.css";
import "./styles/gallery.css";
import "./styles/narrow.css";
import { byId } from "./page/dom";
import { download } from "./page/download";
import { createEditor } from "./page/editor";
import { createGallery } from "./page/gallery";
import { latestOnly } from "./page/latest";
import { linkTo, readLink } from "./page/link";
import { createParameterPanel, withParameter } from "./page/parameters";
import { createRemote } from "./page/remote";
import { createResults } from "./page/results";
import { showBusy, showFailure, showIdle, showProgress, showSummary } from "./page/status";
import { createTheme } from "./page/theme";
import { showTypeset } from "./page/typeset";
import type { Notice, Shelf } from "./protocol";

const FIRST_EXAMPLE = "burgers";
/** A solve starts this long after a key, and a newer edit waits this long for a running one before it ends it. */
const [TYPING_MILLISECONDS, PATIENCE_MILLISECONDS] = [120, 400];

// Two workers take turns: one keeps the solution that is shown, while the other solves and may be ended.
let [solving, showing] = [createRemote(), createRemote()];
const solveLatest = latestOnly(PATIENCE_MILLISECONDS, () => solving.cancel());
const themeNow = createTheme(() => results.redraw());
const results = createResults(themeNow);
const parameters = createParameterPanel((name, value) => editor.setText(withParameter(editor.text(), name, value)));
const timers: { solve?: ReturnType<typeof setTimeout>; link?: ReturnType<typeof setTimeout> } = {};

function onNotice(notice: Notice): void {
  if ("progress" in notice) showProgress(notice.progress);
  if (!("understanding" in notice)) return;
  editor.underline();
  showTypeset(notice.understanding);
  parameters.show(notice.understanding.parameters);
  results.offer(notice.understanding.rivals);
}

async function solve(isStale: () => boolean): Promise<void> {
  const text = editor.text();
  showBusy("solving");
  const outcome = await solving.call("solve", { text }, onNotice);
  if ("value" in outcome) {
    [solving, showing] = [showing, solving];
    showSummary(outcome.value);
    results.show({ text, summary: outcome.value, remote: showing });
  } else if (text === editor.text() && !isStale()) {
    showFailure(outcome.failure);
    editor.underline(outcome.failure);
  }
  if (text === editor.text() && !isStale()) showIdle();
}

const editor = createEditor(byId("editor"), (isTyped) => {
  results.stopStudy();
  showBusy("solving");
  for (const timer of Object.values(timers)) clearTimeout(timer);
  timers.solve = setTimeout(() => solveLatest(solve), isTyped ? TYPING_MILLISECONDS : 0);
  // Browsers limit how often the address may change.
  timers.link = setTimeout(() => history.replaceState(null, "", linkTo(editor.text())), PATIENCE_MILLISECONDS);
});

function open(text: string): void {
  parameters.reset();
  results.reset();
  if (text === editor.text()) solveLatest(solve);
  else editor.setText(text);
}

function follow(shelves: readonly Shelf[]): void {
  const link = readLink(location.hash) ?? { example: FIRST_EXAMPLE };
  const text =
    "problem" in link
      ? link.problem
      : shelves.flatMap(({ entries }) => entries).find(({ name }) => name === link.example)?.text;
  if (text !== undefined) open(text);
  else
    showFailure({
      code: "UNKNOWN_NAME",
      message: "The link names an example that does not exist. Choose one under Examples.",
    });
}

byId("stop").onclick = () => {
  results.stopStudy();
  solving.cancel();
};
byId("open-gallery").onclick = () => byId<HTMLDialogElement>("gallery").showModal();
byId("copy-link").onclick = async () => {
  const [button, link] = [byId("copy-link"), linkTo(editor.text())];
  history.replaceState(null, "", link);
  const copied = navigator.clipboard?.writeText(link) ?? Promise.reject();
  button.textContent = await copied.then(
    () => "Copied",
    () => "Copy the address",
  );
  setTimeout(() => button.replaceChildren("Copy link"), 2000);
};
byId("download").onchange = () => {
  const menu = byId<HTMLSelectElement>("download");
  if (menu.value === "problem") download("problem.yaml", editor.text());
  else void results.save(menu.value);
  menu.value = "";
};

const catalogue = await solving.call("catalogue", null);
if ("value" in catalogue) {
  createGallery(catalogue.value, createRemote(), themeNow, (text) => {
    // The browser's back button returns to what was typed before.
    history.pushState(null, "", linkTo(text));
    open(text);
  });
  addEventListener("hashchange", () => follow(catalogue.value));
  follow(catalogue.value);
} else showFailure(catalogue.failure);
