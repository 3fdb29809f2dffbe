import type { Plugin } from "@barycol/registry";

export const steady: Plugin = { name: "solver-steady" };
