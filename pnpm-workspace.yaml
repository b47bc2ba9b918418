packages:
  - kernels
  - packages/*
  - apps/*
  - tooling/*
