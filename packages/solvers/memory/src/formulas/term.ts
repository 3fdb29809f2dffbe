import { BarycolError } from "@barycol/errors";
import {
  compile,
  type Formula,
  type Integral,
  keyOf,
  type Program,
  partial,
  substitute,
  variable,
  variablesOf,
} from "@barycol/expression";
import { type Channels, startCount } from "../mesh/channel";
import { exactDifferences, GAP, isData, readOffset } from "./exact-differences";
import { channelIndex, channelOf } from "./find-channels";
import { type KernelShape, probeKernel } from "./probe-kernel";

export type Values = Float64Array | number;

/** What a formula in one variable is made of. `inner` marks what varies with the variable of integration. */
export type Input = { readonly inner: boolean } & (
  | { readonly kind: "offset"; readonly anchor: number }
  | { readonly kind: "gap" }
  /** An integral of known functions. */
  | { readonly kind: "data"; readonly formula: Formula }
  /** A Taylor coefficient at the start, or a scalar. */
  | { readonly kind: "number"; readonly source: number }
  /** At the outer point, at the variable of integration, or else at `position`. */
  | { readonly kind: "channel"; readonly source: number; readonly position?: Formula }
  | { readonly kind: "integral"; readonly integral: IntegralTerm }
);

/** A compiled formula of its inputs. */
export interface Term {
  readonly inputs: readonly Input[];
  /** The positions of the inputs that depend on the unknowns. */
  readonly live: readonly number[];
  readonly value: (count: number, inputs: readonly Values[]) => Float64Array;
  /** One for each of `live`. */
  readonly slopes: (count: number, inputs: readonly Values[]) => Float64Array[];
}

export interface IntegralTerm extends Pick<Integral, "from" | "to" | "variable"> {
  readonly integrand: Term;
  readonly shape: KernelShape;
}

/** The sources of a formula's inputs are numbered: the channels, each unknown's Taylor coefficients, the scalars. */
export interface Scope {
  readonly channels: Channels;
  readonly scalars: readonly string[];
  /** The ends of the domain and the breakpoints between them. */
  readonly edges: readonly number[];
}

/** The source of an unknown's first Taylor coefficient. One past the last unknown gives that of the first scalar. */
export function taylorSource(channels: Channels, unknown: number): number {
  return unknown === 0 ? channels.list.length : taylorSource(channels, unknown - 1) + startCount(channels, unknown - 1);
}

function refuse(message: string): never {
  throw new BarycolError("UNSUPPORTED", message);
}

function inputOf(node: Formula, scope: Scope, inner?: number): Input | undefined {
  const { channels, scalars, edges } = scope;
  const varies = (f: Formula) => inner !== undefined && variablesOf(f).includes(inner);
  if (node.kind === "variable") return { kind: "offset", anchor: 0, inner: node.index === inner };
  if (node.kind === "scalar") {
    if (node.name === GAP) return { kind: "gap", inner: true };
    const offset = readOffset(node.name);
    if (offset) return { kind: "offset", anchor: offset.anchor, inner: offset.index === inner };
    return {
      kind: "number",
      source: taylorSource(channels, channels.highest.length) + scalars.indexOf(node.name),
      inner: false,
    };
  }
  if (node.kind === "integral") {
    if (isData(node)) return { kind: "data", formula: node, inner: varies(node) };
    if (!isData(node.from) || !isData(node.to) || varies(node))
      refuse("The limits of an integral must be known. Change the variable so that they hold no unknown or scalar.");
    const integrand = compileTerm(node.integrand, scope, node.variable);
    const shape = probeKernel(node.integrand, node.variable, integrand, edges);
    return {
      kind: "integral",
      integral: { from: node.from, to: node.to, variable: node.variable, integrand, shape },
      inner: false,
    };
  }
  if (node.kind !== "unknown" && node.kind !== "caputo") return undefined;
  const channel = channelOf(node, 0);
  const source = channelIndex(channels.list, channel);
  if (source < 0) {
    throw new BarycolError(
      "CONDITIONS",
      `A condition holds a derivative of order ${channel.order}, which no equation does. Give conditions on lower derivatives.`,
    );
  }
  const position = node.kind === "unknown" ? node.at?.[0] : undefined;
  if (!position || position.kind === "variable")
    return { kind: "channel", source, inner: position !== undefined && varies(position) };
  if (!isData(position))
    refuse("An unknown is taken at a point that is itself unknown. Change the variable so that the point is known.");
  if (
    position.kind === "constant" &&
    position.value === edges[0] &&
    channel.order < startCount(channels, channel.unknown)
  ) {
    return { kind: "number", source: taylorSource(channels, channel.unknown) + channel.order, inner: false };
  }
  return { kind: "channel", source, position, inner: varies(position) };
}

/** Compiles a formula in the problem's one variable and, in an integrand, the variable at position `inner`. */
export function compileTerm(formula: Formula, scope: Scope, inner?: number): Term {
  const inputs: Input[] = [];
  const slots = new Map<string, Formula>();
  const body = substitute(exactDifferences(formula, scope.edges, inner), (node) => {
    if (node.kind === "operation" || node.kind === "constant" || node.kind === "tabulated") return undefined;
    const key = keyOf(node);
    const input = slots.has(key) ? undefined : inputOf(node, scope, inner);
    if (input) slots.set(key, variable(inputs.push(input) - 1));
    return slots.get(key);
  });
  const live = inputs.flatMap(({ kind }, k) =>
    kind === "number" || kind === "channel" || kind === "integral" ? [k] : [],
  );
  const program = compile([body]);
  let derivatives: Program | undefined;
  return {
    inputs,
    live,
    value: (count, variables) => program.run({ shape: [count], variables })[0],
    slopes(count, variables) {
      derivatives ??= compile(live.map((k) => partial(body, variable(k))));
      return derivatives.run({ shape: [count], variables });
    },
  };
}
