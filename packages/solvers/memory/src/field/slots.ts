import { type Formula, type Integral, keyOf, visit } from "@barycol/expression";
import { channelIndex, channelOf } from "../formulas/find-channels";
import type { Channels } from "../mesh/channel";
import { isTimeIntegral } from "./time-integrals";
import { operandOf, operatorOf, type TimeKernel, timeKernel } from "./time-kernel";

/** The distinct operators in time of a PDE, numbered: the identity, the integrals, and the derivatives by rising order. */
export interface Slots {
  /** For each slot, the order of its derivative, and the kernel that this is then integrated with, if any. */
  readonly orders: readonly number[];
  readonly kernels: readonly (TimeKernel | undefined)[];
  /** What the formulas are functions of: each channel, and then each integral of one. */
  readonly inputs: readonly { readonly channel: number; readonly unknown: number; readonly slot: number }[];
  readonly slotOf: (integral: Integral) => number;
}

export function findSlots(
  formulas: readonly Formula[],
  channels: Channels,
  time: number,
  edges: readonly number[],
): Slots {
  const [orders, kernels]: [number[], (TimeKernel | undefined)[]] = [[0], [undefined]];
  const slotOf = (node: Integral): number => {
    const [formula, order] = [operatorOf(node, time), operandOf(node).orders[time]];
    const known = kernels.findIndex((own, p) => own && orders[p] === order && keyOf(own.formula) === keyOf(formula));
    if (known >= 0) return known;
    kernels.push(timeKernel(formula, edges));
    return orders.push(order) - 1;
  };
  const integrals = new Map<string, Slots["inputs"][number]>();
  visit(formulas, (node) => {
    if (node.kind !== "integral" || !isTimeIntegral(node, time)) return;
    const [own, slot] = [channelOf(operandOf(node), time), slotOf(node)];
    integrals.set(`${own.unknown} ${slot}`, { channel: channelIndex(channels.list, own), unknown: own.unknown, slot });
  });
  const derivatives = [...new Set(channels.list.map(({ order }) => order))].sort((a, b) => a - b).slice(1);
  const plain = channels.list.map(({ unknown, order }, channel) => ({
    channel,
    unknown,
    slot: order === 0 ? 0 : orders.length + derivatives.indexOf(order),
  }));
  return { orders: [...orders, ...derivatives], kernels, inputs: [...plain, ...integrals.values()], slotOf };
}
