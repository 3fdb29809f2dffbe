title: A nonlinear problem whose solution is 1/(1 + x)
domain: { x: [0, 1] }
equation: u'' = 2*u^3
conditions:
  - u(0) = 1
  - u(1) = 1/2
