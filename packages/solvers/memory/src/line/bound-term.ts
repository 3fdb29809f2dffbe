import { evaluate } from "@barycol/expression";
import type { Input, Term, Values } from "../formulas/term";
import type { Spot } from "../mesh/piece";
import {
  type Binding,
  bindSource,
  bindSpots,
  type Layout,
  offsetsAt,
  type Reading,
  type Slopes,
  spotOf,
} from "./binding";
import { BoundIntegral } from "./bound-integral";
import type { Integration } from "./first-panels";

/** Where a formula must vanish. */
export interface Targets {
  readonly spots: readonly Spot[];
  /** Whether the spots are the nodes being solved. */
  readonly nodal: boolean;
  readonly firstRow: number;
}

/** An equation or a condition at its targets. */
export class BoundTerm {
  readonly integrals: BoundIntegral[] = [];
  readonly #bindings: Binding[];
  #inputs: Values[] = [];

  constructor(
    readonly term: Term,
    readonly targets: Targets,
    layout: Layout,
    integration: Integration,
  ) {
    const { spots, nodal } = targets;
    const fixed = (values: Float64Array): Binding => ({ read: () => values });
    const bind = (input: Input): Binding => {
      if (input.kind === "number") return bindSource(input.source, true);
      if (input.kind === "channel") {
        const { source, position } = input;
        if (!position) return nodal ? bindSource(source, false) : bindSpots(source, spots, layout);
        return bindSpots(
          source,
          Array.from(offsetsAt(spots, 0), (x) => spotOf(layout, evaluate(position, [x]))),
          layout,
        );
      }
      if (input.kind === "data") return fixed(offsetsAt(spots, 0).map((x) => evaluate(input.formula, [x])));
      if (input.kind !== "integral") return fixed(offsetsAt(spots, input.kind === "offset" ? input.anchor : 0));
      const { integral } = input;
      const outer = integral.integrand.inputs.map((own) => (own.inner ? undefined : bind(own)));
      const bound = new BoundIntegral({ integral, targets: spots, layout, outer }, integration);
      this.integrals.push(bound);
      return bound;
    };
    this.#bindings = term.inputs.map(bind);
  }

  evaluate(reading: Reading, out: Float64Array): void {
    this.#inputs = this.#bindings.map((binding) => binding.read(reading));
    out.set(this.term.value(this.targets.spots.length, this.#inputs), this.targets.firstRow);
  }

  /** At the state last evaluated. An infinite slope, as of a root at zero, is left out, for a step of successive substitution. */
  slopes(): Float64Array[] {
    const slopes = this.term.slopes(this.targets.spots.length, this.#inputs);
    for (const slope of slopes) for (let i = 0; i < slope.length; i++) if (!Number.isFinite(slope[i])) slope[i] = 0;
    return slopes;
  }

  linearize(slopes: Slopes): void {
    const rows = Int32Array.from(this.targets.spots, (_, i) => this.targets.firstRow + i);
    for (const [k, slope] of this.slopes().entries()) this.#bindings[this.term.live[k]].spread?.(slope, rows, slopes);
  }

  /** Adds the magnitude of what cancels in each row. */
  measure(sizes: Float64Array): void {
    this.slopes().forEach((slope, k) => {
      const binding = this.#bindings[this.term.live[k]];
      const values = binding instanceof BoundIntegral ? binding.masses : this.#inputs[this.term.live[k]];
      for (let i = 0; i < slope.length; i++)
        sizes[this.targets.firstRow + i] += Math.abs(slope[i] * (typeof values === "number" ? values : values[i]));
    });
  }
}
