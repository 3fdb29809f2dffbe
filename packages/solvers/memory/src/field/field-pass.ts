import { createGauge } from "@barycol/integrators";
import { createMatrix, inverse, type Matrix, multiply, normMax } from "@barycol/linalg";
import type { SolveContext } from "@barycol/registry";
import { type Effort, initialMesh, type Mesh, transferState } from "@barycol/solver-evolution";
import { type FeatureTest, hiddenFeatures } from "../formulas/hidden-features";
import { fieldGrowth } from "../growth/field-growth";
import { offsetsAt } from "../line/binding";
import { depthOf, type Stage, startCount } from "../mesh/channel";
import { hidesEcho } from "../mesh/echoes";
import { localWeights } from "../mesh/fractional-weights";
import { inherited } from "../mesh/inherited";
import { nodeSpots, type Piece } from "../mesh/piece";
import { tailOf } from "../mesh/rule";
import type { Trial } from "../mesh/settle-piece";
import { fittedMesh } from "./fitted-mesh";
import type { MarchedModel } from "./marched-model";
import { type MovingFeatureTest, movingFeatures } from "./moving-features";
import { rowOf } from "./schur-inverse";
import { interleave, solveBlock, type TimeBlock } from "./solve-block";
import { integrated, kernelWeights } from "./time-kernel";

const COARSEN_EVERY = 2;
/** A coarser mesh is taken if it has at most this share of the points. */
const WORTH_MOVING = 0.8;

export interface FieldTrial extends Trial {
  readonly mesh: Mesh;
  /** For each unknown, the size of the last terms in space, where resolution was asked for. */
  readonly spaceTails: readonly number[];
}

/** The work of one pass through time: a mesh that grows when a piece needs it, and the history on that mesh. */
export class FieldPass {
  mesh: Mesh;
  /** Whether the data have a feature that may lie between the nodes. */
  missed: boolean;
  /** The mesh is not refined for what happens before this instant. */
  readonly quietUntil: number;
  readonly #first: Mesh;
  readonly #hidesFeature: FeatureTest;
  readonly #movingFeature: MovingFeatureTest;
  #moved = new WeakMap<Stage, Stage>();
  #taylor?: Matrix[];

  constructor(
    readonly model: MarchedModel,
    readonly effort: Effort,
    readonly context: SolveContext,
    readonly patient = false,
  ) {
    const { problem, evolution, statement, features } = model;
    const { from, to, time, disagreements } = evolution;
    const start = initialMesh(
      { evolution, statement, effort, features, context },
      createGauge({ tolerance: effort.tolerance, unknowns: problem.unknowns.length }),
    );
    this.mesh = this.#first = start.mesh;
    this.missed = start.missed;
    // Data that disagree leave a layer which no mesh resolves at first, and nobody sees one that is gone before `times`.
    const firstSeen =
      problem.times?.find((instant) => instant > from) ??
      (disagreements.length > 0 || start.unresolved > 0 ? from + 1e-2 * (to - from) : from);
    this.quietUntil = from + 1e-2 * (firstSeen - from);
    const formulas = [...statement.equations, ...statement.conditions].map(({ residual }) => residual);
    const edges = [from, ...problem.variables[time].breakpoints, to];
    const kernels = model.kernels.flatMap((kernel) => kernel?.formula ?? []);
    const tests = [hiddenFeatures(formulas, time, edges), hiddenFeatures(kernels, 0, edges)];
    this.#hidesFeature = (piece) => tests.some((test) => test(piece));
    this.#movingFeature = movingFeatures(formulas, time, edges);
  }

  /** For each unknown, its initial value and derivatives on the mesh, a row for each. */
  taylor(): Matrix[] {
    const { size } = this.mesh.space;
    const { channels } = this.model;
    if (this.#taylor) return this.#taylor;
    const levels = this.mesh.system.initial();
    this.#taylor = channels.highest.map((_, k) => {
      const matrix = createMatrix(Math.max(1, startCount(channels, k)), size);
      for (let j = 0; j < matrix.rows; j++) rowOf(matrix, j).set(levels[j].subarray(k * size, (k + 1) * size));
      return matrix;
    });
    return this.#taylor;
  }

  solve(block: TimeBlock, last: readonly Float64Array[], scales: readonly number[]): ReturnType<typeof solveBlock> {
    const { model, mesh, effort, context, patient } = this;
    const { size } = mesh.space;
    const start = last.map((values, k) => block.maps[k].known.map((known, i) => values[i % size] - known));
    const setting = {
      model,
      system: mesh.system.discrete(),
      solver: mesh.system.solver(),
      tolerance: effort.tolerance / 5,
      scales,
      patient,
      interrupt: () => context.secondsLeft() <= 0,
    };
    return solveBlock(setting, block, interleave(start, block.times.length, size).data);
  }

  /** Moves to a finer or a coarser mesh, if the unknowns at these levels ask for one and there is one. */
  remesh(how: "refine" | "coarsen", states: readonly Float64Array[], scales: readonly number[]): boolean {
    const allowance = this.#allowance(scales);
    if (how === "refine" || !this.mesh.splits) return this.#moveTo(this.mesh[how](states, allowance));
    // Pieces that are graded into a layer that has spread can be joined only two at a time, so they are built afresh.
    const fitted = fittedMesh(this.#first, this.mesh, states, allowance);
    return this.#moveTo(fitted && fitted.space.size <= WORTH_MOVING * this.mesh.space.size ? fitted : undefined);
  }

  /** Starts on the mesh that the first piece of an earlier pass calls for, which spares a solve for each refinement. */
  startLike({ stage, mesh, sizes }: FieldTrial, tolerance: number): void {
    if (!this.mesh.splits || stage.piece.from < this.quietUntil) return;
    const count = stage.piece.basis.nodeSet.nodes.length;
    const levels = interleave(stage.values.slice(0, sizes.length), count, mesh.space.size);
    const states = [0, count >> 2, count - 1].map((i) => rowOf(levels, i));
    this.#moveTo(fittedMesh(this.#first, mesh, states, this.#allowance(sizes, tolerance)));
  }

  #allowance(scales: readonly number[], tolerance = this.effort.tolerance): Float64Array {
    return Float64Array.from(scales, (scale) => Math.max(1e-290, scale * Math.max(tolerance / 3, 1e-14)));
  }

  #moveTo(next: Mesh | undefined): boolean {
    if (!next) return false;
    [this.mesh, this.#moved, this.#taylor] = [next, new WeakMap(), undefined];
    return true;
  }

  attempt(piece: Piece, past: readonly FieldTrial[], scales: readonly number[]): FieldTrial | string {
    const { tolerance } = this.effort;
    const { rule, nodeSet } = piece.basis;
    const count = nodeSet.nodes.length;
    // The history is read from the meshes that it was found on, so a layer that has faded needs its pieces no longer.
    const latest = past.at(-1);
    if (latest?.mesh === this.mesh && past.length % (this.mesh.splits ? COARSEN_EVERY : 2 * COARSEN_EVERY) === 0) {
      const levels = interleave(latest.stage.values.slice(0, scales.length), count, latest.mesh.space.size);
      this.remesh("coarsen", [rowOf(levels, count - 1)], scales);
    }
    for (;;) {
      const { mesh } = this;
      const { size } = mesh.space;
      const feature = this.#movingFeature(piece, mesh.space);
      if (typeof feature === "number" && mesh.adaptive) {
        // A spike where the feature is makes the mesh refine there.
        const spike = new Float64Array(size * this.taylor().length).fill(1, feature, feature + 1);
        if (
          this.remesh(
            "refine",
            [spike],
            this.taylor().map(() => 1e-4 / tolerance),
          )
        )
          continue;
        this.missed = true;
      }
      const stages = past.map((trial) => this.#onMesh(trial));
      const last = this.taylor().map(
        (taylor, k) => stages.at(-1)?.values[k].subarray((count - 1) * size) ?? rowOf(taylor, 0),
      );
      const block = this.#block(piece, stages);
      const solution = this.solve(block, last, scales);
      if (typeof solution === "string") return solution;
      const { correction } = solution;
      const values = solution.values.slice(0, this.model.channels.list.length);
      const own = values.slice(0, last.length);
      const sizes = own.map((nodal, k) => Math.max(normMax(nodal), normMax(last[k])));
      const measures = sizes.map((value, k) => Math.max(value, scales[k] ?? 0));
      const tails = own.map((nodal) => (rule ? tailOf(rule, nodal) : 0));
      const levels = interleave(own, count, size);
      const rows =
        piece.to < this.quietUntil
          ? []
          : piece.from < this.quietUntil
            ? [count - 1]
            : [0, count >> 2, count >> 1, count - 1];
      const states = rows.map((i) => rowOf(levels, i));
      const each = states.map(mesh.tails);
      const spaceTails = own.map((_, k) => Math.max(0, ...each.map((tail) => tail[k])));
      const isSettled = tails.every((tail, k) => tail <= Math.max(tolerance * measures[k], spaceTails[k] / 10));
      if (isSettled && states.length > 0 && this.remesh("refine", states, measures)) continue;
      // Time need not be resolved much better than space is.
      const rough =
        piece.to < this.quietUntil
          ? [...mesh.tails(rowOf(levels, count - 1))].map((tail, k) => Math.min(tail, 1e-4 * measures[k]))
          : spaceTails;
      const noise = measures.map((measure, k) =>
        Math.max(measure * Math.max(1e-15, correction / 4, block.shortfall), rough[k] / 40, block.maps[k].noise ?? 0),
      );
      return {
        stage: { piece, values },
        mesh,
        sizes,
        tails,
        noise,
        spaceTails,
        hidesFeature: () => feature === "time" || this.#hidesFeature(piece) || this.#hidesEcho(piece, stages),
        growth: fieldGrowth(this.model, mesh, { ...solution, times: block.times, states: levels }, tolerance),
      };
    }
  }

  #hidesEcho(piece: Piece, past: readonly Stage[]): boolean {
    const { inputs, kernels, problem } = this.model;
    return inputs.some(({ channel, slot }) => {
      const kernel = kernels[slot];
      return kernel !== undefined && hidesEcho(kernel.integral, channel, piece, past, problem.tolerance);
    });
  }

  #onMesh({ stage, mesh }: FieldTrial): Stage {
    if (mesh === this.mesh) return stage;
    const moved = this.#moved.get(stage) ?? {
      piece: stage.piece,
      values: stage.values.map((values) => transferState(values, mesh.space, this.mesh.space)),
    };
    this.#moved.set(stage, moved);
    return moved;
  }

  /** The state is what the piece itself adds to each unknown: the integral of its highest derivative over the piece. */
  #block(piece: Piece, past: readonly Stage[]): TimeBlock & { readonly shortfall: number } {
    const { channels, kernels, inputs } = this.model;
    const spots = nodeSpots(piece);
    const taylor = this.taylor();
    const derivatives = channels.highest.map((_, k) =>
      depthOf(channels, k) > 0 ? inverse(localWeights(piece, depthOf(channels, k))) : undefined,
    );
    const maps = channels.list.map(({ unknown, order }, c) => {
      const depth = depthOf(channels, c);
      const top = order > 0 ? derivatives[unknown] : undefined;
      return {
        ...inherited(channels, c, spots, taylor[unknown], past),
        matrix: top && depth > 0 ? multiply(localWeights(piece, depth), top) : top,
      };
    });
    const rules = kernels.map((kernel) => kernel && kernelWeights(kernel, piece, past, this.effort.tolerance));
    const all = inputs.map(({ channel, slot }) => {
      const rule = rules[slot];
      return rule
        ? integrated(
            rule.weights,
            past.map(({ values }) => values[channel]),
            maps[channel],
          )
        : maps[channel];
    });
    return { times: offsetsAt(spots, 0), maps: all, shortfall: Math.max(...rules.map((rule) => rule?.shortfall ?? 0)) };
  }
}
