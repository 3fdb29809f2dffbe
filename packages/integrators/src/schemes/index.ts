export { type CrankNicolsonOptions, crankNicolson } from "./crank-nicolson";
export { type Rk4Options, rk4 } from "./rk4";
