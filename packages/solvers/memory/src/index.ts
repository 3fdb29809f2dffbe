import type { Plugin } from "@barycol/registry";

export const memory: Plugin = { name: "solver-memory" };
