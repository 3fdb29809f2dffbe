title: A rod heated by a source that is known at samples
domain: { x: [0, 1] }
data: { f: samples.csv }
equations:
  - -u'' = f(x)
conditions:
  - u = 0 on boundary
