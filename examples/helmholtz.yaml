title: Helmholtz equation with a source off centre
domain: { x: [-1, 1], y: [-1, 1] }
parameters: { k: 9 }
equations:
  - lap(u) + k^2*u = exp(-40*((x - 0.3)^2 + (y - 0.2)^2))
conditions:
  - u = 0 on boundary
