import type { VNode } from "preact";
import { seriesColor } from "../../../app/theme.js";
import { Figures, Notice, StatusBadge, Swatch } from "../../../ui/controls.js";
import { asSentence, formatCount, formatNumber, formatSeconds } from "../../../ui/format.js";
import { type Run, statusOf } from "./use-race.js";

/** A run's figures: its result's, or else those of its last report. */
function figuresOf({ result, history: { latest }, error }: Run): Record<string, string> {
  const state = error === undefined ? (result ?? latest) : undefined;
  return {
    Objective: state ? formatNumber(state.objective, 9) : "–",
    Iterations: state ? formatCount(result?.iterations ?? latest?.iteration ?? 0) : "–",
    Time: state ? formatSeconds(state.seconds) : "–",
  };
}

interface SummaryProps {
  runs: readonly Run[];
  /** The run whose answer the tabs show. */
  shown: Run;
  onShow(method: string): void;
}

function Standings({ runs, shown, onShow }: SummaryProps): VNode {
  return (
    <table class="simple">
      <thead>
        <tr>
          <th>Method</th>
          <th>Status</th>
          {Object.keys(figuresOf(shown)).map((name) => (
            <th key={name} class="number">
              {name}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {runs.map((run, k) => (
          <tr key={run.method}>
            <td>
              <label class="field">
                <input type="radio" name="run" checked={run === shown} onChange={() => onShow(run.method)} />
                <Swatch color={seriesColor(k)} />
                {run.method}
              </label>
            </td>
            <td>
              <StatusBadge status={statusOf(run)} />
            </td>
            {Object.entries(figuresOf(run)).map(([name, value]) => (
              <td key={name} class="number">
                {value}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function Summary(props: SummaryProps): VNode {
  const { runs, shown } = props;
  const { result, error, history } = shown;
  const search = result?.bound !== undefined && {
    Bound: formatNumber(result.bound, 9),
    Nodes: formatCount(result.nodes ?? 0),
  };
  const Method = result?.method ?? history.latest?.method ?? shown.method;
  return (
    <div class="summary">
      {runs.length > 1 ? (
        <Standings {...props} />
      ) : (
        <Figures
          values={{ Status: <StatusBadge status={statusOf(shown)} />, ...figuresOf(shown), ...search, Method }}
        />
      )}
      {error !== undefined && <Notice tone="bad">{asSentence(error)}</Notice>}
      <p class={result && (result.status !== "optimal" || result.relaxed) ? "muted" : "spoken"} role="status">
        {result && asSentence(result.message)}
        {result?.relaxed && " This answers the relaxation, in which integer variables may take fractions."}
      </p>
    </div>
  );
}
