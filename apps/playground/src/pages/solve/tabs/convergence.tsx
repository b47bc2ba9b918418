import type { Progress } from "@opt/all";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { seriesColor } from "../../../app/theme.js";
import { Chart, type Line } from "../../../ui/chart.js";
import { Select } from "../../../ui/controls.js";
import type { Run } from "../runs/use-race.js";

type Measure = (progress: Progress) => number;

/** Below this a residual is rounding, and an exact zero has no place on a logarithmic axis. */
const FLOOR = 1e-16;

const RESIDUALS: Record<string, Measure> = {
  "Primal residual": ({ primalResidual }) => Math.max(FLOOR, primalResidual),
  "Dual residual": ({ dualResidual }) => Math.max(FLOOR, dualResidual),
  Gap: ({ gap }) => Math.max(FLOOR, gap),
};

const MEASURES: Record<string, Measure> = {
  Residuals: ({ primalResidual, dualResidual, gap }) =>
    Math.max(FLOOR, ...[primalResidual, dualResidual, gap].filter(Number.isFinite)),
  ...RESIDUALS,
  Objective: ({ objective }) => objective,
};

/** What a lone run shows in place of one line. */
const DETAILS: Record<string, Record<string, Measure>> = {
  Residuals: RESIDUALS,
  Objective: { Objective: MEASURES.Objective, "Dual objective": ({ dualObjective }) => dualObjective },
};

const CLOCKS: Record<string, Measure> = { Iterations: ({ iteration }) => iteration, Seconds: ({ seconds }) => seconds };

function optionsOf(choices: object): VNode[] {
  return Object.keys(choices).map((name) => <option key={name}>{name}</option>);
}

export function ConvergenceTab({ runs }: { runs: readonly Run[] }): VNode {
  const [measure, setMeasure] = useState("Residuals");
  const [clock, setClock] = useState("Iterations");
  const lineOf = ({ history }: Run, label: string, value: Measure, k: number): Line => ({
    label,
    color: seriesColor(k),
    points: history.reports.map((progress) => [CLOCKS[clock](progress), value(progress)]),
  });
  const details = runs.length === 1 ? DETAILS[measure] : undefined;
  const lines = details
    ? Object.entries(details).map(([label, value], k) => lineOf(runs[0], label, value, k))
    : runs.map((run, k) => lineOf(run, run.method, MEASURES[measure], k));
  const ends = lines.map(({ points }) => points.at(-1)?.[0] ?? 0).filter((end) => end > 0);
  const isSilent = runs.every(({ result, history }) => result && !history.latest);
  return (
    <>
      <div class="bar">
        <Select label="Plot" value={measure} onChange={setMeasure}>
          {optionsOf(MEASURES)}
        </Select>
        <Select label="against" value={clock} onChange={setClock}>
          {optionsOf(CLOCKS)}
        </Select>
        {measure === "Residuals" && !details && <span class="muted">The largest of primal, dual and gap.</span>}
      </div>
      {isSilent ? (
        <p class="lead">
          The run ended before its first iteration. If presolve found the answer, turn it off to watch.
        </p>
      ) : (
        <Chart
          lines={lines}
          x={{
            title: clock,
            isWhole: clock === "Iterations",
            isLogarithmic: Math.max(...ends) > 20 * Math.min(...ends),
          }}
          y={{ title: measure, isLogarithmic: measure !== "Objective" }}
        />
      )}
    </>
  );
}
