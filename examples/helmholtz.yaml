title: Helmholtz equation with two crossing waves
domain: { x: [0, 1], y: [0, 1] }
parameters: { k: 12 }
definitions:
  waves: cos(k*(0.6*x + 0.8*y)) + sin(k*(0.8*x - 0.6*y))
equations:
  - lap(u) + k^2*u = 0
conditions:
  - u = waves on boundary
exact: { u: waves }
