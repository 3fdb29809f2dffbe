packages:
  - packages/*
  - packages/solvers/*
  - packages/equations/*
  - apps/*
  - tooling/*
  - examples

onlyBuiltDependencies:
  - esbuild
