title: Quantum harmonic oscillator, whose energies are 1, 3, 5, …
domain: { x: [-8, 8] }
eigenvalue: { name: E, count: 4 }
equations:
  - -u'' + x^2*u = E*u
conditions:
  - u = 0 on boundary
