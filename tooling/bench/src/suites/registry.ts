import { ballSuite } from "./ball.js";
import { choleskySuite } from "./cholesky.js";
import { CHUBANOV_SUITES } from "./chubanov/registry.js";
import { chubanovLpSuite } from "./chubanov-lp.js";
import { exactSuite } from "./exact.js";
import { facilitySuite } from "./facility.js";
import { gridSuite } from "./grid.js";
import { growthSuite } from "./growth.js";
import { ADAPTIVE_SUITES } from "./ipm-adaptive/registry.js";
import { INEXACT_SUITES } from "./ipm-inexact/registry.js";
import { memorySuite } from "./memory.js";
import { mipSuite } from "./mip/suite.js";
import { mnpSuite } from "./mnp.js";
import { modelSuite } from "./model.js";
import { oracleSuite } from "./oracle.js";
import { PDHG_SUITES } from "./pdhg/registry.js";
import { readSuite } from "./read.js";
import { resolveSuite } from "./resolve.js";
import { solvingSuite } from "./solving.js";
import { startupSuite } from "./startup.js";
import type { Suite } from "./suite.js";
import { tardosSuite } from "./tardos.js";
import { tinySuite } from "./tiny.js";
import { trafficSuite } from "./traffic.js";

const linear = { solvers: ["opt", "opt-1", "highs", "highs-ipm"], quick: { fileBytes: 100_000 } } as const;

export const SUITES: Record<string, Suite> = {
  netlib: solvingSuite({ ...linear, folder: "netlib" }),
  // cplex2 is almost feasible.
  "netlib-infeasible": solvingSuite({ ...linear, folder: "netlib-infeasible", mayBeInaccurate: ["cplex2"] }),
  miplib3: solvingSuite({ ...linear, folder: "miplib3" }),
  "large-lp": solvingSuite({ ...linear, folder: "large-lp" }),
  "maros-meszaros": solvingSuite({
    folder: "maros-meszaros",
    solvers: ["opt", "opt-1", "clarabel"],
    rounding: 0.5,
    quick: { fileBytes: 100_000 },
    target: { share: 0.95 },
  }),
  cblib: solvingSuite({
    folder: "cblib",
    solvers: ["opt", "opt-1", "clarabel"],
    rounding: 0.5,
    quick: { fileBytes: 250_000 },
    target: { share: 0.9 },
  }),
  sdplib: solvingSuite({
    folder: "sdplib",
    solvers: ["opt", "csdp", "csdp-openblas", "opt-1"],
    // The table is not always rounded to nearest: it has 3.63e+02 where a verified upper bound is 362.28.
    rounding: 1,
    timeLimits: { opt: 120, "opt-1": 120, csdp: 20, "csdp-openblas": 20 },
    quick: { fileBytes: 100_000, coneEntries: 10_000 },
    target: { share: 0.85, among: "csdp" },
  }),
  ...PDHG_SUITES,
  mip: mipSuite,
  resolve: resolveSuite,
  tiny: tinySuite,
  startup: startupSuite,
  exact: exactSuite,
  tardos: tardosSuite,
  "chubanov-lp": chubanovLpSuite,
  ...CHUBANOV_SUITES,
  ...INEXACT_SUITES,
  ...ADAPTIVE_SUITES,
  facility: facilitySuite,
  traffic: trafficSuite,
  grid: gridSuite,
  growth: growthSuite,
  ball: ballSuite,
  mnp: mnpSuite,
  oracle: oracleSuite,
  model: modelSuite,
  read: readSuite,
  cholesky: choleskySuite,
  memory: memorySuite,
};
