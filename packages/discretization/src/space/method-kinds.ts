import type { NonlinearIteration } from "@barycol/integrators";
import type { Matrix } from "@barycol/linalg";
import type { CoordinateMap, Interval, NodeFamily, NodeSet } from "@barycol/nodes";
import { type MethodKind, methodKind } from "@barycol/registry";
import type { AxisPiece } from "@barycol/tensor";
import type { LinearSolver } from "../solve/linear-solver";

/** What a basis is asked to build on. */
export interface PieceRequest {
  readonly count: number;
  readonly interval: Interval;
  /** Whether the piece is a whole period. */
  readonly wraps: boolean;
  readonly blend?: number;
  /** The pinned family of nodes, or else `fallback`, after any map. */
  readonly nodes: (fallback: NodeFamily) => NodeSet;
  /** The pinned way to form differentiation matrices. */
  readonly differentiation?: Differentiation;
}

export type Basis = (request: PieceRequest) => AxisPiece;
export type Differentiation = (nodeSet: NodeSet, order: number) => Matrix;
export type NodeMap = (interval: Interval, settings?: Readonly<Record<string, number>>) => CoordinateMap;

export interface BoundaryTreatment {
  /** Whether conditions get rows of their own, for least squares. */
  readonly append: boolean;
  readonly solver: LinearSolver;
}

const GRIDS = "grids";

export const basisKind: MethodKind<Basis> = methodKind("basis", GRIDS);
export const nodesKind: MethodKind<NodeFamily> = methodKind("nodes", GRIDS);
export const mapKind: MethodKind<NodeMap> = methodKind("map", GRIDS);
export const differentiationKind: MethodKind<Differentiation> = methodKind("differentiation", GRIDS);
export const boundaryKind: MethodKind<BoundaryTreatment> = methodKind("boundary", GRIDS);
export const linearSolverKind: MethodKind<LinearSolver> = methodKind("linearSolver", GRIDS);
export const linearizationKind: MethodKind<NonlinearIteration> = methodKind("linearization", "nonlinear equations");
