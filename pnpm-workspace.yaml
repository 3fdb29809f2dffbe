packages:
  - packages/*
  - packages/solvers/*
  - packages/equations/*
  - apps/*
  - tooling/*

onlyBuiltDependencies:
  - esbuild
