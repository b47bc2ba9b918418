import { isLinear } from "../problem.js";
import { CertificateTab } from "./certificate.js";
import { ConflictTab } from "./conflict.js";
import { ConvergenceTab } from "./convergence.js";
import { MatrixTab } from "./matrix.js";
import { RangingTab } from "./ranging.js";
import { type Solved, type Subject, type Tab, tab } from "./tab.js";
import { ConesTab, RowsTab, VariablesTab } from "./values.js";

/** For a tab that needs a result, of which `holds` is true. */
const solvedWhere =
  (holds: (solved: Solved) => boolean) =>
  ({ problem, result }: Subject): Solved | undefined =>
    result && holds({ problem, result }) ? { problem, result } : undefined;

const hasPoint = ({ result }: Solved): boolean =>
  result.nodes === undefined
    ? result.status !== "infeasible" && result.status !== "numerical-error"
    : result.status === "unbounded" || Number.isFinite(result.objective);

const linearWith = (status: string) =>
  solvedWhere(({ problem, result }) => result.status === status && isLinear(problem, result.relaxed));

/** Until the user chooses, the first that applies is shown. */
export const tabs: readonly Tab[] = [
  tab("Conflict", ConflictTab, linearWith("infeasible")),
  tab("Variables", VariablesTab, solvedWhere(hasPoint)),
  tab(
    "Rows",
    RowsTab,
    solvedWhere((solved) => hasPoint(solved) && solved.problem.A.rows > 0),
  ),
  tab(
    "Cones",
    ConesTab,
    solvedWhere((solved) => hasPoint(solved) && solved.problem.cones !== undefined),
  ),
  tab("Ranging", RangingTab, linearWith("optimal")),
  tab(
    "Certificate",
    CertificateTab,
    solvedWhere(() => true),
  ),
  tab("Convergence", ConvergenceTab, ({ race }) =>
    race?.runs.some(({ error }) => error === undefined) ? { runs: race.runs } : undefined,
  ),
  tab("Matrix", MatrixTab, ({ problem }) => ({ problem })),
];
