import type { Scrubber, Selection } from "../protocol";
import { byId, make } from "./dom";

/** Playing goes once through time in this many milliseconds. */
const PLAY_MILLISECONDS = 5000;

export interface ScrubberPanel {
  /** Keeps the positions if the scrubbers are of the same shape as before. */
  readonly show: (scrubbers: readonly Scrubber[]) => void;
  readonly chosen: () => Selection["chosen"];
}

function playButton(slider: HTMLInputElement): HTMLButtonElement {
  const button = make("button", { type: "button" }, "Play");
  let timer: ReturnType<typeof setInterval> | undefined;
  const stop = (): void => {
    clearInterval(timer);
    timer = undefined;
    button.textContent = "Play";
  };
  button.onclick = () => {
    if (timer !== undefined) return stop();
    const count = Number(slider.max) + 1;
    button.textContent = "Pause";
    timer = setInterval(
      () => {
        if (!slider.checkVisibility()) return stop();
        slider.valueAsNumber = (slider.valueAsNumber + 1) % count;
        slider.dispatchEvent(new Event("input"));
      },
      Math.min(500, PLAY_MILLISECONDS / count),
    );
  };
  return button;
}

export function createScrubberPanel(onMove: () => void): ScrubberPanel {
  let scrubbers: readonly Scrubber[] = [];
  let controls: { slider: HTMLInputElement; reading: HTMLElement }[] = [];
  const shapeOf = (all: readonly Scrubber[]): string => String(all.map(({ name, values }) => [name, values.length]));
  const valueAt = (k: number): number => scrubbers[k].values[controls[k].slider.valueAsNumber];

  function label(): void {
    controls.forEach(({ slider, reading }, k) => {
      reading.textContent = String(Number(valueAt(k).toPrecision(4)));
      slider.ariaValueText = reading.textContent;
    });
  }

  function row({ kind, name, values, start }: Scrubber): HTMLElement {
    const slider = make("input", {
      type: "range",
      min: "0",
      max: String(values.length - 1),
      value: String(start),
      ariaLabel: name,
    });
    const reading = make("span", { className: "reading" });
    slider.oninput = () => {
      label();
      onMove();
    };
    controls.push({ slider, reading });
    return make(
      "div",
      {},
      make("span", {}, name),
      slider,
      make("span", { className: "beside" }, reading, ...(kind === "time" ? [playButton(slider)] : [])),
    );
  }

  return {
    show(next) {
      if (shapeOf(next) !== shapeOf(scrubbers)) {
        controls = [];
        byId("scrubbers").replaceChildren(...next.map(row));
      }
      scrubbers = next;
      label();
    },
    chosen: () => Object.fromEntries(scrubbers.map(({ kind }, k) => [kind, valueAt(k)])),
  };
}
