import type { Status, Verification } from "@opt/all";
import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { Notice } from "../../../ui/controls.js";
import { asSentence, formatNumber } from "../../../ui/format.js";
import { Table, type TableData } from "../../../ui/table.js";
import { columnName, rowName } from "../problem.js";
import { Awaited } from "./awaited.js";
import type { Solved } from "./tab.js";
import { columnOf, coneEntryNames } from "./values.js";

const PROOFS: Partial<Record<Status, string>> = {
  optimal: "The values are feasible, the duals are feasible, and their objectives meet, so no point is better.",
  infeasible:
    "These multipliers combine the constraints into a contradiction. " +
    "A positive one takes its row's lower bound, and a negative one the upper.",
  unbounded: "From this feasible point, any step along the ray stays feasible and improves the objective.",
};

const RESIDUALS = [
  ["primal", "Primal residual"],
  ["dual", "Dual residual"],
  ["gap", "Gap"],
] as const;

/** An optimum's evidence is in the other tabs. */
function rayOf({ problem, result: { farkasRay, ray, x } }: Solved): TableData | undefined {
  if (ray) {
    const name = { title: "Variable", cell: (j: number) => columnName(problem, j) };
    const columns = [name, ...columnOf("Point", x), ...columnOf("Ray", ray)];
    return { title: "Ray", count: ray.length, columns, sparseColumn: 2 };
  }
  if (!farkasRay) return undefined;
  const { rows, cones = [] } = farkasRay;
  const coneName = coneEntryNames(problem.cones ?? []);
  const columns = [
    { title: "Row", cell: (i: number) => (i < rows.length ? rowName(problem, i) : coneName(i - rows.length)) },
    { title: "Multiplier", cell: (i: number) => (i < rows.length ? rows[i] : cones[i - rows.length]) },
  ];
  return { title: "Multipliers", count: rows.length + cones.length, columns, sparseColumn: 1 };
}

function Check({ check: { ok, status, residuals, allowed, failures, unchecked } }: { check: Verification }): VNode {
  const proof = unchecked ? "The values are feasible, and the integers are whole." : PROOFS[status];
  // A search has no duals to check, and its gap is as wide as it was asked to be.
  const checked = unchecked ? RESIDUALS.slice(0, Number(status !== "infeasible")) : RESIDUALS;
  return (
    <>
      <Notice tone={ok ? "good" : "warn"}>
        <b>{ok ? "Verified." : "Not verified."}</b> {ok ? proof : failures.map(asSentence).join(" ")}
        {unchecked && ` Only the search shows ${unchecked}.`}
      </Notice>
      <table class="simple">
        <thead>
          <tr>
            <th>Recomputed from the model</th>
            <th class="number">Found</th>
            <th class="number">Allowed</th>
            <th class="number">Check</th>
          </tr>
        </thead>
        <tbody>
          {checked.map(([key, title]) => (
            <tr key={key}>
              <td>{title}</td>
              <td class="number">{formatNumber(residuals[key], 2)}</td>
              <td class="number">{formatNumber(allowed, 2)}</td>
              <td class="number">
                {residuals[key] <= allowed ? <span class="badge good">pass</span> : <span class="badge bad">fail</span>}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </>
  );
}

export function CertificateTab(solved: Solved): VNode {
  const ray = useMemo(() => rayOf(solved), [solved.problem, solved.result]);
  return (
    <>
      <Awaited task="verify" solved={solved} doing="Checking">
        {(check) => <Check check={check} />}
      </Awaited>
      {ray ? (
        <Table data={ray} />
      ) : (
        <p class="lead">
          The check shares no arithmetic with the solvers. To repeat it elsewhere, download the model and the result,
          and run <code>opt verify</code>.
        </p>
      )}
    </>
  );
}
