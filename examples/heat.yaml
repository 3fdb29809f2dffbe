title: Heat equation
domain: { x: [0, pi], t: [0, 1] }
equations:
  - u_t = u_xx
conditions:
  - u(t=0) = sin(x)
  - u = 0 on boundary
exact: { u: exp(-t)*sin(x) }
