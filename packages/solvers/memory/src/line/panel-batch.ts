import { evaluate } from "@barycol/expression";
import type { Input, IntegralTerm, Values } from "../formulas/term";
import { distance, offsetOf, type Spot } from "../mesh/piece";
import { type Binding, bindSpots, inward, type Layout, type Reading, type Slopes, spotOf } from "./binding";
import type { Entry } from "./first-panels";

/** An integral at its targets. `outer` binds the inputs that do not vary with the variable of integration. */
export interface Setting {
  readonly integral: IntegralTerm;
  readonly targets: readonly Spot[];
  readonly layout: Layout;
  readonly outer: readonly (Binding | undefined)[];
}

/** The points of many panels in a row, so that the integrand runs over all of them at once. */
export class PanelBatch {
  /** The first point of each entry, and then their number. */
  readonly starts: Int32Array;
  readonly #count: number;
  readonly #owners: Int32Array;
  readonly #weights: Float64Array;
  readonly #bindings: Binding[];
  #inputs: Values[] = [];

  constructor(
    readonly setting: Setting,
    readonly entries: readonly Entry[],
  ) {
    this.starts = new Int32Array(entries.length + 1);
    for (const [e, { panel }] of entries.entries()) this.starts[e + 1] = this.starts[e] + panel.z.length;
    this.#count = this.starts[entries.length];
    this.#owners = new Int32Array(this.#count);
    this.#weights = this.#gather(({ owner, panel, sign, weights = panel.weights }, out, first) => {
      for (let r = 0; r < weights.length; r++) {
        this.#owners[first + r] = owner;
        out[first + r] = sign * weights[r];
      }
    });
    this.#bindings = setting.integral.integrand.inputs.map((input, k) => {
      const outer = setting.outer[k];
      return outer ? this.#bindOuter(outer) : this.#bindInner(input);
    });
  }

  /** The integrand times its weight, at each point. */
  terms(reading: Reading): Float64Array {
    this.#inputs = this.#bindings.map((binding) => binding.read(reading));
    const terms = this.setting.integral.integrand.value(this.#count, this.#inputs);
    const weights = this.#weights;
    for (let q = 0; q < terms.length; q++) terms[q] = weights[q] === 0 ? 0 : terms[q] * weights[q];
    return terms;
  }

  /** As for a binding, with a factor and a row for each target. */
  spread(factors: Float64Array, rows: Int32Array, slopes: Slopes): void {
    const { live, slopes: slopesAt } = this.setting.integral.integrand;
    const [owners, weights] = [this.#owners, this.#weights];
    const ownRows = owners.map((owner) => rows[owner]);
    slopesAt(this.#count, this.#inputs).forEach((slope, k) => {
      for (let q = 0; q < slope.length; q++)
        slope[q] = Number.isFinite(slope[q]) ? slope[q] * weights[q] * factors[owners[q]] : 0;
      this.#bindings[live[k]].spread?.(slope, ownRows, slopes);
    });
  }

  #gather(fill: (entry: Entry, out: Float64Array, first: number) => void): Float64Array {
    const out = new Float64Array(this.#count);
    for (let e = 0; e < this.entries.length; e++) fill(this.entries[e], out, this.starts[e]);
    return out;
  }

  #offsets(anchor: number): Float64Array {
    return this.#gather(({ panel: { span, piece, fromStart, toEnd } }, out, first) => {
      const [start, end] = [offsetOf(span.start, anchor), offsetOf(span.end, anchor)];
      for (let r = 0; r < toEnd.length; r++)
        out[first + r] = inward(piece, anchor, fromStart[r] <= toEnd[r] ? start + fromStart[r] : end - toEnd[r]);
    });
  }

  #bindOuter(binding: Binding): Binding {
    const owners = this.#owners;
    const expanded = new Float64Array(this.#count);
    let last: Values | undefined;
    return {
      read(reading) {
        const values = binding.read(reading);
        if (typeof values === "number") return values;
        if (values !== last) for (let q = 0; q < owners.length; q++) expanded[q] = values[owners[q]];
        last = values;
        return expanded;
      },
      spread: (factors, rows, slopes) => {
        const count = this.setting.targets.length;
        const [sums, ownRows] = [new Float64Array(count), new Int32Array(count)];
        for (let q = 0; q < owners.length; q++) {
          sums[owners[q]] += factors[q];
          ownRows[owners[q]] = rows[q];
        }
        binding.spread?.(sums, ownRows, slopes);
      },
    };
  }

  #bindInner(input: Input): Binding {
    const { integral, targets, layout } = this.setting;
    const formula = input.kind === "data" ? input.formula : input.kind === "channel" ? input.position : undefined;
    if (input.kind === "channel" && !formula) return this.#bindChannel(input.source);
    let values: Float64Array;
    if (input.kind === "offset") values = this.#offsets(input.anchor);
    else if (formula) {
      const point = new Array<number>(integral.variable + 1).fill(0);
      values = this.#offsets(0).map((s, q) => {
        point[0] = offsetOf(targets[this.#owners[q]], 0);
        point[integral.variable] = s;
        return evaluate(formula, point);
      });
    } else {
      values = this.#gather(({ owner, panel: { span, fromStart, toEnd } }, out, first) => {
        const [after, before] = [distance(span.end, targets[owner]), distance(span.start, targets[owner])];
        for (let r = 0; r < toEnd.length; r++) out[first + r] = after >= 0 ? after + toEnd[r] : before - fromStart[r];
      });
    }
    if (input.kind !== "channel") return { read: () => values };
    return bindSpots(
      input.source,
      Array.from(values, (x) => spotOf(layout, x)),
      layout,
    );
  }

  #bindChannel(source: number): Binding {
    return {
      read: ({ onPiece }) =>
        this.#gather(({ panel }, out, first) => panel.interpolate(onPiece(source, panel.piece), out, first)),
      spread: (factors, rows, slopes) => {
        const { data, columns } = slopes(source);
        this.entries.forEach(({ panel }, e) => {
          const column = this.setting.layout.column(panel.piece);
          if (column >= 0) panel.addWeights(factors, this.starts[e], data, rows[this.starts[e]] * columns + column);
        });
      },
    };
  }
}
