title: Bratu's equation, lower branch
domain: { x: [0, 1] }
parameters: { lambda: 1 }
equations:
  - u'' + lambda*exp(u) = 0
conditions:
  - u(0) = 0
  - u(1) = 0
