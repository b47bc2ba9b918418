import { type CanonicalProblem, type ReadFormat, readProblem } from "@opt/all";
import { concerning } from "../errors.js";
import { warn } from "../terminal.js";
import { inputName, readInput } from "./input.js";

export const FORMATS: readonly ReadFormat[] = ["mps", "lp", "cbf", "sdpa", "json"];

/** The flags of every command that reads a problem. */
export interface ProblemFlags {
  format?: ReadFormat;
  maximize?: boolean;
  minimize?: boolean;
  relax?: boolean;
}

/** Reads a problem and gives it the sense that the flags ask for. */
export function loadProblem(path: string, { format, maximize, minimize }: ProblemFlags): Promise<CanonicalProblem> {
  const name = inputName(path);
  return concerning(name, async () => {
    const onWarning = (message: string): void => warn(`${name}: ${message}`);
    const problem = readProblem(await readInput(path), { name, format, onWarning });
    return { ...problem, sense: maximize ? "maximize" : minimize ? "minimize" : problem.sense };
  });
}
