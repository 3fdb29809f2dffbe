import { type Caputo, type Formula, type Unknown, visit } from "@barycol/expression";
import type { Channel, Channels } from "../mesh/channel";

/** The unknown and the total order in variable `t` of a derivative, whole or fractional. */
export function channelOf(leaf: Unknown | Caputo, t: number): Channel {
  const operand = (leaf.kind === "caputo" ? leaf.operand : leaf) as Unknown;
  return { unknown: operand.index, order: operand.orders[t] + (leaf.kind === "caputo" ? leaf.order : 0) };
}

export const channelIndex = (list: readonly Channel[], { unknown, order }: Channel): number =>
  list.findIndex((channel) => channel.unknown === unknown && Math.abs(channel.order - order) < 1e-14);

/** The derivatives in `t` that the formulas hold, with the unknowns themselves and all whole orders below the highest. */
export function findChannels(formulas: readonly Formula[], unknowns: number, t: number): Channels {
  const list: Channel[] = Array.from({ length: unknowns }, (_, unknown) => ({ unknown, order: 0 }));
  const highest = list.map((_, k) => k);
  const include = (channel: Channel): void => {
    if (channelIndex(list, channel) >= 0) return;
    if (channel.order > list[highest[channel.unknown]].order) highest[channel.unknown] = list.length;
    list.push(channel);
  };
  visit(formulas, (node) => {
    if (node.kind !== "unknown" && node.kind !== "caputo") return;
    const channel = channelOf(node, t);
    for (let order = 1; order < channel.order; order++) include({ ...channel, order });
    include(channel);
  });
  return { list, highest };
}
