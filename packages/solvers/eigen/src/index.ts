import type { Plugin } from "@barycol/registry";

export const eigen: Plugin = { name: "solver-eigen" };
