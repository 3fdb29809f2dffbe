import type { Field, FieldAxis, Patch } from "@barycol/solution";
import type { Evolution } from "../evolution";
import type { Slab } from "./slab";

/** Joins neighbours that hold values at steps or at instants on one space. */
function joined(slabs: readonly Slab[]): Slab[] {
  const groups: Slab[][] = [];
  for (const slab of slabs) {
    const last = groups.at(-1)?.[0];
    if (last?.space === slab.space && slab.piece.kind !== "barycentric" && last.piece.kind === slab.piece.kind)
      groups.at(-1)?.push(slab);
    else groups.push([slab]);
  }
  return groups.map((group) => {
    const { space, piece } = group[0];
    if (piece.kind === "barycentric") return group[0];
    const gather = <Item>(items: (slab: Slab) => ArrayLike<Item>): Item[] =>
      group.flatMap((slab, k) => Array.from(items(slab)).slice(k > 0 && piece.kind === "local" ? 1 : 0));
    const nodes = Float64Array.from(gather((slab) => slab.piece.nodes));
    const span = { nodes, to: nodes[nodes.length - 1] };
    return {
      space,
      piece:
        piece.kind === "local"
          ? { ...piece, ...span, stencil: Math.min(piece.stencil, nodes.length) }
          : { ...piece, ...span },
      states: gather((slab) => slab.states),
      rates: group.every((slab) => slab.rates) ? gather((slab) => slab.rates ?? []) : undefined,
    };
  });
}

/** Arrays that lie one after another in a buffer are used in place, so that a long record is not held twice. */
function concatenate(parts: readonly Float64Array[]): Float64Array {
  const [{ buffer, byteOffset, byteLength, length }] = parts;
  if (parts.every((part, j) => part.buffer === buffer && part.byteOffset === byteOffset + j * byteLength)) {
    return new Float64Array(buffer, byteOffset, parts.length * length);
  }
  const all = new Float64Array(parts.length * length);
  for (const [j, part] of parts.entries()) all.set(part, j * length);
  return all;
}

/** Next to a jump the values at the nodes stay good, and it is the global interpolant that would spread it. */
function localized({ variable, pieces }: FieldAxis): FieldAxis {
  return {
    variable,
    pieces: pieces.map((piece) =>
      piece.kind === "barycentric"
        ? {
            kind: "local",
            from: piece.from,
            to: piece.to,
            nodes: piece.nodes,
            stencil: Math.min(12, piece.nodes.length),
          }
        : piece,
    ),
  };
}

/** The field of slabs that follow one another. Time is the first axis of each patch. */
export function fieldOf({ problem, time, jumpsAtCorner }: Evolution, slabs: readonly Slab[]): Field {
  const { unknowns, variables } = problem;
  const patches = joined(slabs).map(({ space, piece, states, rates }): Patch => {
    const patchOf = (state: Float64Array): Patch =>
      space.patch(unknowns.map((_, k) => state.subarray(k * space.size, (k + 1) * space.size)));
    const valuesOf = (list: readonly Float64Array[]): Float64Array[] => {
      const each = list.map(patchOf);
      return unknowns.map((_, k) => concatenate(each.map(({ values }) => values[k])));
    };
    const orders = variables.map((_, v) => (v === time ? 1 : 0));
    return {
      axes: [
        { variable: time, pieces: [piece] },
        ...patchOf(states[0]).axes.map((axis) => (jumpsAtCorner && !problem.pinned ? localized(axis) : axis)),
      ],
      values: valuesOf(states),
      derivatives: rates && valuesOf(rates).map((values, unknown) => ({ unknown, orders, values })),
    };
  });
  return slabs[0].space.field(patches);
}
