import { BarycolError } from "@barycol/errors";
import { checkFinite, refuseArgument } from "@barycol/nodes";
import { checkLength } from "./arguments";
import { type ElementField, NodalField } from "./field";
import type { Grid } from "./grid";
import type { Probe } from "./probe";
import { fromGrid, toGrid } from "./shapes";
import { TangentFrame } from "./tangent-frame";

/** An element in physical space: the interpolant of its nodes' positions. It may be a curve or a surface there. */
export interface CurvedElement {
  toPhysical(reference: ArrayLike<number>, out?: Float64Array): Float64Array;
  /** The reference coordinates of a physical point, or undefined if it is off the element by over 1e-10 of its size. */
  locate(point: ArrayLike<number>, out?: Float64Array): Float64Array | undefined;
  /** The gradient of a field in physical coordinates, at a reference point. */
  gradient(field: ElementField, reference: ArrayLike<number>, out?: Float64Array): Float64Array;
}

/** Newton's method can stall on the boundary of a bent element, so it starts anew from so many nearest nodes. */
const STARTS = 6;
const MOST_STEPS = 40;
const MOST_HALVINGS = 8;

/** Places in the list of squared distances from the point sought. */
const TRIAL = 0;
const BEST = 1;
const START = 2;

export class MappedElement implements CurvedElement {
  private readonly grid: Grid;
  private readonly probe: Probe;
  /** For each physical coordinate: its distance from the first node, and that distance's derivatives, at the nodes. */
  private readonly maps: (readonly Float64Array[])[];
  private readonly origin: Float64Array;
  private readonly extent: number;
  private readonly tolerance: number;
  private readonly frame: TangentFrame;
  private readonly physical: Record<"target" | "residual", Float64Array>;
  private readonly reference: Record<"best" | "trial" | "step" | "at" | "scales", Float64Array>;
  private readonly squares = new Float64Array(3);

  constructor(grid: Grid, probe: Probe, coordinates: readonly ArrayLike<number>[]) {
    const dimension = grid.axes.length;
    if (!(coordinates?.length >= dimension)) {
      refuseArgument(
        `A ${grid.shape} needs ${dimension} or more lists of coordinates, and has ${coordinates?.length}. Give one for each.`,
      );
    }
    for (const [i, list] of coordinates.entries()) {
      checkFinite(`coordinates[${i}]`, list);
      checkLength(`coordinates[${i}]`, list, grid.size);
    }
    this.grid = grid;
    this.probe = probe;
    this.origin = Float64Array.from(coordinates, (list) => list[0]);
    this.maps = coordinates.map((list) =>
      new NodalField(
        grid,
        probe,
        Float64Array.from(list, (x) => x - list[0]),
      ).atNodes(1),
    );
    this.extent = Math.hypot(
      ...this.maps.map(([list]) => list.reduce((largest, x) => Math.max(largest, Math.abs(x)), 0)),
    );
    this.tolerance = 1e-10 * this.extent + 16 * Number.EPSILON * Math.hypot(...this.origin);
    this.frame = new TangentFrame(coordinates.length, dimension);
    const vector = (): Float64Array => new Float64Array(dimension);
    this.physical = { target: this.origin.slice(), residual: this.origin.slice() };
    this.reference = { best: vector(), trial: vector(), step: vector(), at: vector(), scales: vector() };
  }

  toPhysical(reference: ArrayLike<number>, out: Float64Array = new Float64Array(this.maps.length)): Float64Array {
    checkLength("The point", reference, this.grid.axes.length);
    checkLength("out", out, this.maps.length);
    this.probe.moveTo(reference, 0);
    for (let i = 0; i < out.length; i++) {
      this.probe.read(this.maps[i][0], out, i);
      out[i] += this.origin[i];
    }
    return out;
  }

  gradient(
    field: ElementField,
    reference: ArrayLike<number>,
    out: Float64Array = new Float64Array(this.maps.length),
  ): Float64Array {
    checkLength("out", out, this.maps.length);
    field.gradient(reference, this.reference.step);
    this.probe.moveTo(reference, 0);
    if (!this.factorHere()) {
      throw new BarycolError(
        "SINGULAR",
        `The element is flat or folded at (${Array.from(reference).join(", ")}). Check its nodes' coordinates.`,
      );
    }
    this.frame.pushGradient(this.reference.step, out);
    return out;
  }

  locate(
    point: ArrayLike<number>,
    out: Float64Array = new Float64Array(this.grid.axes.length),
  ): Float64Array | undefined {
    const { target } = this.physical;
    checkLength("The point", point, target.length);
    checkLength("out", out, this.grid.axes.length);
    for (let i = 0; i < target.length; i++) {
      if (!Number.isFinite(point[i])) checkFinite("point", point);
      target[i] = point[i] - this.origin[i];
    }
    this.squares[START] = -1;
    for (let start = 0; start < STARTS && this.startAtNextNode(); start++) {
      this.descend();
      if (this.squares[BEST] > this.tolerance * this.tolerance) continue;
      out.set(this.reference.best);
      return out;
    }
    return undefined;
  }

  /** Makes the trial point the nearest node beyond the last start. False if that is farther than the element is large. */
  private startAtNextNode(): boolean {
    const { maps, squares } = this;
    const { target } = this.physical;
    let nearest = -1;
    let least = this.extent * this.extent;
    for (let node = 0; node < this.grid.size; node++) {
      let square = 0;
      for (let i = 0; i < maps.length; i++) square += (maps[i][0][node] - target[i]) * (maps[i][0][node] - target[i]);
      if (square > squares[START] && square <= least) {
        nearest = node;
        least = square;
      }
    }
    if (nearest < 0) return false;
    squares[START] = least;
    for (let k = 0; k < this.grid.axes.length; k++) this.reference.trial[k] = this.grid.coordinates[k][nearest];
    return true;
  }

  /** Moves the trial point into the element, and the probe to it. If it is the nearest yet, it becomes the best. */
  private acceptTrial(): boolean {
    const { trial, best, at, scales } = this.reference;
    const { target, residual } = this.physical;
    toGrid(this.grid.collapse, trial, 0, at);
    fromGrid(this.grid.collapse, at, trial, scales);
    this.probe.moveTo(trial, 0);
    this.squares[TRIAL] = 0;
    for (let i = 0; i < target.length; i++) {
      this.probe.read(this.maps[i][0], residual, i);
      residual[i] -= target[i];
      this.squares[TRIAL] += residual[i] * residual[i];
    }
    if (!(this.squares[TRIAL] < 0.99 * this.squares[BEST])) return false;
    this.squares[BEST] = this.squares[TRIAL];
    best.set(trial);
    return true;
  }

  /** Damped Gauss–Newton steps from the trial point, until the distance is rounding error or falls no more. */
  private descend(): void {
    const { trial, best, step } = this.reference;
    const rounding = 2 * Number.EPSILON * this.extent;
    this.squares[BEST] = Infinity;
    let isBetter = this.acceptTrial();
    for (
      let count = 0;
      isBetter && count < MOST_STEPS && this.squares[BEST] > rounding * rounding && this.factorHere();
      count++
    ) {
      this.frame.pullBack(this.physical.residual, step);
      isBetter = false;
      for (let halving = 0; halving < MOST_HALVINGS && !isBetter; halving++) {
        for (let k = 0; k < step.length; k++) trial[k] = best[k] - step[k] / (1 << halving);
        isBetter = this.acceptTrial();
      }
    }
  }

  private factorHere(): boolean {
    const dimension = this.grid.axes.length;
    for (let i = 0; i < this.maps.length; i++) {
      for (let k = 0; k < dimension; k++) this.probe.read(this.maps[i][k + 1], this.frame.entries, i * dimension + k);
    }
    return this.frame.factor();
  }
}
