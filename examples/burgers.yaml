title: Viscous Burgers
domain: { x: [-1, 1], t: [0, 1] }
parameters: { nu: 0.01 }
equations:
  - u_t + u*u_x = nu*u_xx
conditions:
  - u(t=0) = -sin(pi*x)
  - u = 0 on boundary
