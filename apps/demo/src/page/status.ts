import type { Progress } from "barycol";
import type { Failure, Summary } from "../protocol";
import { byId, make } from "./dom";

/** Work shorter than this shows no bar, so that the page does not flicker under a slider. */
const QUIET_MILLISECONDS = 200;
let timer: ReturnType<typeof setTimeout> | undefined;

function showBar(isShown: boolean): void {
  for (const id of ["progress", "stop", "stage"]) byId(id).hidden = !isShown;
}

/** `label` replaces the verdict while the work lasts. */
export function showBusy(label?: string): void {
  byId("status").ariaBusy = "true";
  timer ??= setTimeout(() => {
    showBar(true);
    if (label) showVerdict("solving", label);
  }, QUIET_MILLISECONDS);
}

export function showProgress({ stage, fraction }: Progress): void {
  byId("stage").textContent = stage;
  if (fraction === undefined) byId("progress").removeAttribute("value");
  else byId<HTMLProgressElement>("progress").value = fraction;
}

export function showIdle(): void {
  clearTimeout(timer);
  timer = undefined;
  showBar(false);
  showProgress({ stage: "" });
  byId("status").ariaBusy = "false";
}

function showVerdict(state: string, label: string, figures: readonly string[] = ["–", "–", "–"]): void {
  byId("status").dataset.state = state;
  byId("result").classList.toggle("stale", state === "error" || state === "solving");
  byId("verdict").textContent = label;
  for (const [k, id] of ["digits", "points", "time"].entries()) byId(id).textContent = figures[k];
}

function showMessages(className: string, messages: readonly { code: string; message: string }[]): void {
  byId("messages").replaceChildren(
    ...messages.map(({ code, message }) => make("li", { className }, make("b", {}, code), ` ${message}`)),
  );
}

export function showSummary({ status, errorEstimate, points, steps, seconds, warnings }: Summary): void {
  const digits =
    errorEstimate === null ? "unknown" : String(Math.max(0, Math.min(15, Math.floor(-Math.log10(errorEstimate)))));
  const counts = Object.entries(points).flatMap(([name, count]) => (name === "t" && steps ? [] : [count]));
  const grid = [counts.join(" × "), steps ? `${steps} steps` : ""].filter(Boolean).join(", ");
  showVerdict(status, status, [
    digits,
    grid,
    seconds < 1 ? `${Number((1000 * seconds).toPrecision(2))} ms` : `${seconds.toFixed(1)} s`,
  ]);
  showMessages("warning", warnings);
}

export function showFailure(failure: Failure): void {
  showVerdict("error", failure.code === "CANCELLED" ? "stopped" : "error");
  showMessages("error", [failure]);
}
