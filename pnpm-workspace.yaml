packages:
  - kernels
  - packages/*
  - apps/*
  - tooling/*

# A flat node_modules, so that a plain "npm install" in the checkout can make sense of it.
nodeLinker: hoisted
