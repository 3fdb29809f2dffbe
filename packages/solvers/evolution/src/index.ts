import type { Plugin } from "@barycol/registry";

export const evolution: Plugin = { name: "solver-evolution" };
