import type { Example } from "@barycol/registry";

export const smooth: Example = {
  name: "convection-diffusion/ex1",
  title: "Smooth transport across a square",
  problem: {
    title: "Smooth transport across a square",
    family: "convection-diffusion",
    parameters: { a: 1, b: 1, cx: -2, cy: -2 },
    definitions: {
      w: "exp(x + y)*sin(pi*x)*sin(2*pi*y)",
      f: "-a*diff(w, x, 2) - b*diff(w, y, 2) + cx*diff(w, x) + cy*diff(w, y)",
    },
    exact: { u: "w" },
  },
};

const layer: Example = {
  name: "convection-diffusion/layer",
  title: "Boundary layers at the outflow",
  problem: {
    title: "Boundary layers at the outflow",
    family: "convection-diffusion",
    parameters: { eps: 1e-4, a: "eps", b: "eps" },
    definitions: {
      gx: "x - (exp((x - 1)/eps) - exp(-1/eps))/(1 - exp(-1/eps))",
      gy: "y - (exp((y - 1)/eps) - exp(-1/eps))/(1 - exp(-1/eps))",
      f: "gx + gy",
    },
    exact: { u: "gx*gy" },
  },
  accuracy: 1e-8,
};

export const examples: readonly Example[] = [smooth, layer];
