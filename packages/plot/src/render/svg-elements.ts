import { plainText } from "@barycol/io";
import type { Panel } from "../figure/figure";
import type { Frame } from "./layout";
import { fractionOf } from "./scale";

type Attributes = Readonly<Record<string, string | number>>;

/** Every text and attribute passes through here, so nothing that a user typed becomes markup. */
function escaped(text: string): string {
  return plainText(text).replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

const rounded = (value: number): number => Math.round(100 * value) / 100;

export function element(name: string, attributes: Attributes, children: readonly string[] = []): string {
  const pairs = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${typeof value === "number" ? rounded(value) : escaped(value)}"`,
  );
  return `<${name}${pairs.join("")}${children.length > 0 ? `>${children.join("")}</${name}>` : "/>"}`;
}

/** Text that is cut short if it has more than `most` characters. */
export function text(content: string, attributes: Attributes, most = 80): string {
  const shown = content.length > most ? `${content.slice(0, Math.max(1, most - 1))}…` : content;
  return shown ? element("text", attributes, [escaped(shown)]) : "";
}

export function rectangle({ left, top, width, height }: Frame): Attributes {
  return { x: left, y: top, width, height };
}

/** The pixel of a point of a panel. */
export function pixelOf(panel: Panel, { left, top, width, height }: Frame, x: number, y: number): [number, number] {
  return [left + width * fractionOf(panel.x, x), top + height * (1 - fractionOf(panel.y, y))];
}

/** Path data through pixels, with a gap wherever one is not finite. */
export function pathThrough(pixels: readonly (readonly number[])[]): string {
  const isThere = (j: number): boolean => j >= 0 && Number.isFinite(pixels[j][0] + pixels[j][1]);
  return pixels
    .map(([x, y], j) => (isThere(j) ? `${isThere(j - 1) ? "L" : "M"}${rounded(x)} ${rounded(y)}` : ""))
    .join("");
}
