// The exported functions run in an `Isolate`.
import { problemAt } from "../problem-file.js";
import { fastest, type Timed } from "../timing.js";
import type { Adapter, Answer, SolveSettings } from "./solver.js";

/** Loaded on demand, so that a process holds one solver alone. One that is missing throws. */
const SOLVERS = {
  opt: async () => ({ solve: (await import("./opt.js")).solveWithOpt }),
  "opt-1": async () => ({ solve: (await import("./opt.js")).solveOnOneThread, about: "opt on one thread" }),
  highs: async () => ({ solve: (await import("./highs.js")).highsSolver("choose") }),
  "highs-ipm": async () => ({ solve: (await import("./highs.js")).highsSolver("ipm") }),
  "highs-pdlp": async () => ({ solve: (await import("./highs.js")).highsSolver("pdlp") }),
  scs: async () => (await import("./scs.js")).scsAdapter(),
  clarabel: async () => (await import("./clarabel.js")).clarabelAdapter(),
  csdp: async () => (await import("./csdp.js")).csdpAdapter("reference"),
  "csdp-openblas": async () => (await import("./csdp.js")).csdpAdapter("openblas"),
} satisfies Record<string, () => Promise<Adapter>>;

export type SolverName = keyof typeof SOLVERS;

const adapters: Partial<Record<SolverName, Adapter>> = {};

async function adapterOf(name: SolverName): Promise<Adapter> {
  adapters[name] ??= await SOLVERS[name]();
  return adapters[name];
}

export async function describeSolver(name: SolverName): Promise<string | undefined> {
  return (await adapterOf(name)).about;
}

export async function timeSolver(
  name: SolverName,
  path: string,
  settings: SolveSettings,
  repeats: number,
): Promise<Timed<Answer>> {
  const { solve } = await adapterOf(name);
  return fastest(repeats, () => solve(problemAt(path), settings, path));
}
