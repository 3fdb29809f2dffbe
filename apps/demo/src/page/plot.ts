import type { Axis } from "@barycol/plot";
import type { Point } from "barycol";
import type { Picture } from "../protocol";
import { byId, make, svgNode } from "./dom";

export interface PlotPanel {
  readonly show: (picture: Picture) => void;
  /** The picture as it is shown, for saving. */
  readonly svg: () => string | undefined;
}

const ARROWS = new Map([
  ["ArrowLeft", [-1, 0]],
  ["ArrowRight", [1, 0]],
  ["ArrowUp", [0, -1]],
  ["ArrowDown", [0, 1]],
]);
const KEY_PIXELS = 8;

/** The coordinate a part of the way along an axis, rounded to about a pixel so that it reads as a short number. */
function coordinate({ from, to }: Axis, part: number): number {
  const unit = 10 ** Math.floor(Math.log10((to - from) / 300));
  return Math.min(to, Math.max(from, Number((Math.round((from + part * (to - from)) / unit) * unit).toPrecision(14))));
}

function pointAt({ panels }: Picture, left: number, top: number): Point | undefined {
  for (const { frame, x, y } of panels) {
    const [across, up] = [(left - frame.left) / frame.width, 1 - (top - frame.top) / frame.height];
    if (across < 0 || across > 1 || up < 0 || up > 1) continue;
    return { [x.label]: coordinate(x, across), ...(y && { [y.label]: coordinate(y, up) }) };
  }
  return undefined;
}

function tableOf([headings, ...rows]: NonNullable<Picture["table"]>): HTMLElement {
  const line = (tag: "th" | "td", cells: readonly string[]): HTMLElement =>
    make("tr", {}, ...cells.map((cell) => make(tag, {}, cell)));
  return make("table", {}, line("th", headings), ...rows.map((cells) => line("td", cells)));
}

/** `onPoint` hears where the pointer, or the mark that the arrow keys move, lies in the plot's coordinates. */
export function createPlotPanel(onPoint: (at: Point | undefined) => void): PlotPanel {
  const plot = byId("plot");
  plot.tabIndex = 0;
  const mark = make("span", { className: "mark", hidden: true });
  let picture: Picture | undefined;
  let place: [number, number] | undefined;

  let isByKey = false;

  function point(to: typeof place): void {
    place = to;
    const at = picture && to && pointAt(picture, ...to);
    mark.hidden = !at || !isByKey;
    if (to) mark.style.translate = `${to[0]}px ${to[1]}px`;
    onPoint(at);
  }

  plot.onpointermove = plot.onpointerdown = ({ clientX, clientY }) => {
    const { left, top } = plot.getBoundingClientRect();
    isByKey = false;
    point([clientX - left, clientY - top]);
  };
  plot.onpointerleave = ({ pointerType }) => pointerType === "mouse" && point(undefined);
  plot.onkeydown = (event) => {
    const [step, frame] = [ARROWS.get(event.key), picture?.panels[0]?.frame];
    if (!step || !frame) return;
    event.preventDefault();
    isByKey = true;
    const [left, top] = place ?? [frame.left + frame.width / 2, frame.top + frame.height / 2];
    point([left + KEY_PIXELS * step[0], top + KEY_PIXELS * step[1]]);
  };

  return {
    show(next) {
      picture = next;
      plot.replaceChildren(svgNode(next.svg), mark);
      byId("study").replaceChildren(...(next.table ? [tableOf(next.table)] : []));
      byId("facts").replaceChildren(
        ...next.facts.map(([name, text]) => make("div", {}, make("dt", {}, name), make("dd", {}, text))),
      );
      point(place);
    },
    svg: () => picture?.svg,
  };
}
