import { advection } from "@barycol/eq-advection";
import { allenCahn } from "@barycol/eq-allen-cahn";
import { boussinesq } from "@barycol/eq-boussinesq";
import { convectionDiffusion } from "@barycol/eq-convection-diffusion";
import { fractionalAllenCahn } from "@barycol/eq-fractional-allen-cahn";
import { fractionalDiffusion } from "@barycol/eq-fractional-diffusion";
import { fredholmVolterra } from "@barycol/eq-fredholm-volterra";
import { helmholtz } from "@barycol/eq-helmholtz";
import { hunterSaxton } from "@barycol/eq-hunter-saxton";
import { kleinGordon } from "@barycol/eq-klein-gordon";
import { kpp } from "@barycol/eq-kpp";
import { muscle } from "@barycol/eq-muscle";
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
  allenCahn,
  kpp,
  kleinGordon,
  hunterSaxton,
  boussinesq,
  advection,
  fractionalDiffusion,
  fractionalAllenCahn,
  fredholmVolterra,
  muscle,
];
