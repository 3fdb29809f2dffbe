import type { MethodEntry } from "@barycol/registry";
import { timeKind } from "../methods";
import { crankNicolsonMethod } from "./crank-nicolson";
import { imexMethod } from "./imex";
import { joinKind, matching, upwind } from "./joins";
import { rk4Method } from "./rk4";
import { spaceTimeMethod } from "./space-time";

/** The classical schemes, for comparison with the default and to reproduce published tables. */
export const schemeMethods: readonly MethodEntry[] = [
  timeKind.entry("space-time", "One tensor grid for space and time together", spaceTimeMethod),
  timeKind.entry("crank-nicolson", "Linearised Crank–Nicolson with equal steps, of order 2", crankNicolsonMethod),
  timeKind.entry("imex", "Crank–Nicolson with explicit reaction and equal steps, of order 1", imexMethod),
  timeKind.entry("rk4", "Explicit Runge–Kutta of order 4, for equations that are not stiff", rk4Method),
  joinKind.entry(
    "matching",
    "Pieces share their value and slope, and any further derivative that the order asks",
    matching,
  ),
  joinKind.entry("upwind", "Each piece takes its value from the one upstream, for first-order equations", upwind),
];
