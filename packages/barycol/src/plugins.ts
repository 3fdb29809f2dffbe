import { convectionDiffusion } from "@barycol/eq-convection-diffusion";
import { helmholtz } from "@barycol/eq-helmholtz";
import { optimalControl } from "@barycol/eq-optimal-control";
import type { Plugin } from "@barycol/registry";
import { eigen } from "@barycol/solver-eigen";
import { evolution } from "@barycol/solver-evolution";
import { memory } from "@barycol/solver-memory";
import { steady } from "@barycol/solver-steady";

/** Everything that is built in. The apps show families in this order. */
export const plugins: readonly Plugin[] = [
  steady,
  evolution,
  eigen,
  memory,
  helmholtz,
  convectionDiffusion,
  optimalControl,
];
