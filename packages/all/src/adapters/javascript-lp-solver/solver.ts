import { refuse } from "../shared/checks.js";
import { ONE_OBJECTIVE, PEER, Solve } from "./solve.js";

export interface SolverAPI {
  Solve: typeof Solve;
}

const AS_DATA = "give Solve a plain object, or use Model from @opt/all";

const ADVICE = {
  MultiObjective: ONE_OBJECTIVE,
  ReformatLP: "use readProblem and writeProblem from @opt/all",
  External: "call Solve without the field external",
  lastSolvedModel: "no model is kept",
  Model: AS_DATA,
  Tableau: AS_DATA,
  Constraint: AS_DATA,
  Variable: AS_DATA,
  Numeral: AS_DATA,
  Term: AS_DATA,
  branchAndCut: AS_DATA,
  branchAndCutService: AS_DATA,
};

/** The peer's other members are absent from the type, and say what to use instead when they are read. */
export const solver: SolverAPI = Object.defineProperties(
  { Solve },
  Object.fromEntries(Object.entries(ADVICE).map(([name, advice]) => [name, { get: () => refuse(PEER, name, advice) }])),
);
