import type { Look, Shelf } from "../protocol";
import { byId, make, svgNode } from "./dom";
import type { Remote } from "./remote";

type Entry = Shelf["entries"][number];

/** Fills the gallery. Thumbnails are solved one at a time, and only while their cards are in view. */
export function createGallery(
  shelves: readonly Shelf[],
  remote: Remote,
  themeNow: () => Look["theme"],
  onOpen: (text: string) => void,
): void {
  const dialog = byId<HTMLDialogElement>("gallery");
  const frames = new Map<Element, Entry>();
  const inView = new Set<Element>();
  const drawnIn = new Map<Element, Look["theme"]>();
  let isDrawing = false;

  async function drawAll(): Promise<void> {
    if (isDrawing) return;
    isDrawing = true;
    for (;;) {
      const theme = themeNow();
      const next = [...frames].find(([frame]) => dialog.open && inView.has(frame) && drawnIn.get(frame) !== theme);
      if (!next) break;
      const outcome = await remote.call("thumbnail", { text: next[1].text, theme });
      if ("failure" in outcome && outcome.failure.code === "CANCELLED") continue;
      const instead =
        "failure" in outcome && outcome.failure.code === "LIMIT"
          ? "a long run"
          : "failure" in outcome && outcome.failure.code;
      next[0].replaceChildren(
        "value" in outcome ? svgNode(outcome.value) : String(instead).toLowerCase().replace("_", "-"),
      );
      drawnIn.set(next[0], theme);
    }
    isDrawing = false;
  }

  const observer = new IntersectionObserver((changes) => {
    for (const { target, isIntersecting } of changes) inView[isIntersecting ? "add" : "delete"](target);
    void drawAll();
  });

  function card(entry: Entry): HTMLElement {
    const frame = make("span", { className: "thumbnail", ariaHidden: "true" });
    frames.set(frame, entry);
    observer.observe(frame);
    const onclick = (): void => {
      dialog.close();
      onOpen(entry.text);
    };
    return make(
      "button",
      { type: "button", className: "card", onclick },
      frame,
      make("span", {}, entry.title),
      make("code", {}, entry.name),
    );
  }

  byId("shelves").replaceChildren(
    ...shelves.map(({ title, summary, entries }) =>
      make(
        "section",
        {},
        make("h3", {}, title),
        make("p", {}, summary),
        make("div", { className: "cards" }, ...entries.map(card)),
      ),
    ),
  );
  // A thumbnail must not compete with the solve that the user asked for.
  dialog.onclose = () => isDrawing && remote.cancel();
  dialog.onclick = ({ target }) => target === dialog && dialog.close();
}
