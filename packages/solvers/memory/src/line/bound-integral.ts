import { normMax } from "@barycol/linalg";
import type { Binding, Reading, Slopes } from "./binding";
import type { Entry, Integration } from "./first-panels";
import { PanelBatch, type Setting } from "./panel-batch";

/** An end singularity as strong as s^-0.9 takes this many halvings. */
const MAX_LEVELS = 500;
/** Panels that may be added for each target, on average, and in all. */
const BUDGET = 600;
const MAX_PANELS = 150_000;
const NUDGE = 1e-12;

function addSums({ entries, starts }: PanelBatch, terms: Float64Array, sums: Float64Array, masses: Float64Array): void {
  for (let e = 0; e < entries.length; e++) {
    let sum = 0;
    let mass = 0;
    for (let q = starts[e]; q < starts[e + 1]; q++) {
      sum += terms[q];
      mass += Math.abs(terms[q]);
    }
    sums[entries[e].owner] += sum;
    masses[entries[e].owner] += mass;
  }
}

/**
 * The error of a panel's rule, from the highest coefficients of the integrand. Where they have fallen far, the function is
 * smooth, and the rule, which is exact to twice the degree, is much better than they are.
 */
function panelError({ panel }: Entry, terms: Float64Array, first: number): number {
  const [last, second] = panel.rule.highest;
  let a = 0;
  let b = 0;
  let mass = 0;
  for (let r = 0; r < last.length; r++) {
    mass += Math.abs(terms[first + r]);
    a += last[r] * terms[first + r];
    b += second[r] * terms[first + r];
  }
  const tail = Math.max(Math.abs(a), Math.abs(b));

  return tail * (panel.singular ? 10 : Math.max(0.03, Math.min(10, 100 * Math.sqrt(tail / mass))));
}

/**
 * For each target, how much its integral changes with errors in the unknowns that are as large as they are on each piece.
 * Where an unknown is tiny beside that, its interpolant is rounding, which no rule resolves.
 */
function sensitivities(batch: PanelBatch, reading: Reading, terms: Float64Array): Float64Array {
  const onPiece: Reading["onPiece"] = (source, piece) => {
    const values = reading.onPiece(source, piece);
    const shift = NUDGE * normMax(values);
    return values.map((value) => value + shift);
  };
  const changes = batch.terms({ ...reading, onPiece }).map((term, q) => (term - terms[q]) / NUDGE || 0);
  const out = new Float64Array(batch.setting.targets.length);
  addSums(batch, changes, out.slice(), out);
  return out;
}

/** An integral at a set of targets, with a rule for each that is adapted to the integrand. */
export class BoundIntegral implements Binding {
  /** The integral of the integrand's magnitude, as last read. */
  masses: Float64Array;
  /** What the rule may still be wrong by where it could be refined no further, beside those masses. */
  shortfall = 0;
  #batch: PanelBatch;
  /** The part over solved pieces, if nothing in it can change, until it has been summed. */
  #pending: Entry[] = [];
  readonly #settled: { readonly sums: Float64Array; readonly masses: Float64Array };

  constructor(
    readonly setting: Setting,
    readonly integration: Integration,
  ) {
    const { integral, targets, layout } = setting;
    const { inputs, live } = integral.integrand;
    const settles = live.map((k) => inputs[k]).every((input) => input.inner && !("position" in input));
    const entries = targets.flatMap((target, owner) => integration.panels(integral, target, owner, layout));
    const isSettled = ({ panel }: Entry) => settles && layout.column(panel.piece) < 0;
    this.#pending = entries.filter(isSettled);
    this.#batch = new PanelBatch(
      setting,
      entries.filter((entry) => !isSettled(entry)),
    );
    this.masses = new Float64Array(targets.length);
    this.#settled = { sums: this.masses.slice(), masses: this.masses.slice() };
  }

  read(reading: Reading): Float64Array {
    this.#settle(reading);
    const sums = this.#settled.sums.slice();
    this.masses = this.#settled.masses.slice();
    if (this.#batch.entries.length > 0) addSums(this.#batch, this.#batch.terms(reading), sums, this.masses);
    return sums;
  }

  spread(factors: Float64Array, rows: Int32Array, slopes: Slopes): void {
    if (this.#batch.entries.length > 0) this.#batch.spread(factors, rows, slopes);
  }

  /** Halves panels until the integrand at this state is resolved, and tells whether any was. */
  adapt(reading: Reading): boolean {
    this.#settle(reading);
    const { sums, masses } = this.#settled;
    const entries = this.#refine(this.#batch, reading, sums.slice(), masses.slice());
    if (entries.length === this.#batch.entries.length) return false;
    this.#batch = new PanelBatch(this.setting, entries);
    return true;
  }

  #settle(reading: Reading): void {
    if (this.#pending.length === 0) return;
    this.#refine(new PanelBatch(this.setting, this.#pending), reading, this.#settled.sums, this.#settled.masses);
    this.#pending = [];
  }

  /** Returns the final panels, and adds their part to the sums and masses. */
  #refine(start: PanelBatch, reading: Reading, sums: Float64Array, masses: Float64Array): Entry[] {
    const kept: Entry[] = [];
    const tolerance = Math.max(this.integration.tolerance, 2e-14);
    const limit = start.entries.length + Math.min(MAX_PANELS, BUDGET * sums.length);
    let floors: Float64Array | undefined;
    for (let batch = start, level = 0; batch.entries.length > 0; level++) {
      const { entries, starts } = batch;
      const terms = batch.terms(reading);
      const scales = masses.slice();
      addSums(batch, terms, sums.slice(), scales);
      if (level === 2) floors = sensitivities(batch, reading, terms);
      const halves: Entry[] = [];
      const exhausted = level === MAX_LEVELS || kept.length + 2 * entries.length > limit;
      entries.forEach((entry, e) => {
        const error = panelError(entry, terms, starts[e]) / Math.max(scales[entry.owner], floors?.[entry.owner] ?? 0);
        if (error > tolerance && !exhausted) {
          for (const panel of entry.panel.halves()) halves.push({ ...entry, panel });
          terms.fill(0, starts[e], starts[e + 1]);
          return;
        }
        // A power singularity leaves about as much as all the halvings still to come would have added.
        if (error > tolerance) this.shortfall = Math.max(this.shortfall, 100 * error);
        kept.push(entry);
      });
      addSums(batch, terms, sums, masses);
      batch = new PanelBatch(this.setting, halves);
    }
    return kept;
  }
}
