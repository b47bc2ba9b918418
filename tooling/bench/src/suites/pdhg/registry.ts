import { GENERATED, isLarge } from "../../generated.js";
import { agreeAndLead, outrun } from "../goals.js";
import { solvingSuite } from "../solving.js";
import type { Suite } from "../suite.js";
import { rescalingSuite } from "./rescaling.js";
import { scaleSuite } from "./scale.js";

const tight = { method: "pdhg", tolerance: 1e-8, timeLimit: 10 } as const;
const loose = { ...tight, tolerance: 1e-4 };
const linear = { solvers: ["opt", "highs-pdlp"], quick: { fileBytes: 100_000 } } as const;
const conic = { solvers: ["opt", "scs"], quick: { fileBytes: 250_000 } } as const;

export const PDHG_SUITES: Record<string, Suite> = {
  "pdhg-netlib": solvingSuite({ ...linear, folder: "netlib", defaults: tight, goal: outrun("highs-pdlp", 0.7) }),
  "pdhg-large-lp": solvingSuite({ ...linear, folder: "large-lp", defaults: loose, goal: outrun("highs-pdlp", 0.7) }),
  "pdhg-infeasible": solvingSuite({ ...linear, folder: "netlib-infeasible", defaults: tight, goal: () => [] }),
  "pdhg-cblib": solvingSuite({ ...conic, folder: "cblib", rounding: 0.5, defaults: loose, goal: () => [] }),
  "pdhg-generated": solvingSuite({
    ...conic,
    folder: "the generated set",
    files: [...GENERATED.keys()].map((name) => ({ name, path: name, status: "optimal", objective: Number.NaN })),
    defaults: { ...loose, timeLimit: 60 },
    goal: agreeAndLead("scs", 0.01, isLarge),
  }),
  "pdhg-rescaling": rescalingSuite,
  "pdhg-scale": scaleSuite,
};
