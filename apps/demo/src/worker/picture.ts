import { type Figure, layOut, type Panel, renderSvg } from "@barycol/plot";
import type { Look, Picture } from "../protocol";

export function pictureOf(panels: readonly Panel[], look: Look, facts: Picture["facts"] = []): Picture {
  const figure: Figure = { title: "", panels };
  const { frames } = layOut(figure, look);
  return {
    svg: renderSvg(figure, look),
    panels: panels.map((panel, k) => ({ frame: frames[k], x: panel.x, y: panel.kind === "map" ? panel.y : undefined })),
    facts,
  };
}
