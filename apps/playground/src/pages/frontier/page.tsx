import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { seriesColor } from "../../app/theme.js";
import { Figures, Notice, Slider, StatusBadge } from "../../ui/controls.js";
import { Demo } from "../../ui/demo.js";
import { formatPercent } from "../../ui/format.js";
import { Handle } from "../../ui/handle.js";
import { Plane, type Point, type Scale } from "../../ui/plane.js";
import { useTask } from "../../work/client.js";
import { OpenInEditor } from "../open-in-editor.js";
import { ASSETS, leastRisk } from "./market.js";
import { FRONTIER_POINTS } from "./portfolio.js";

const wholePercent = (fraction: number): string => formatPercent(fraction, 0);

export function FrontierPage(): VNode {
  const [cap, setCap] = useState(0.6);
  const [step, setStep] = useState(FRONTIER_POINTS >> 1);
  const { output: frontier = [], error } = useTask("frontier", cap);
  const chosen = frontier.at(step);

  /** To the nearest point of the frontier as it looks, where a unit of risk is about half as long as one of return. */
  const moveTo = ([risk, mean]: Point): void => {
    const distances = frontier.map((other) => Math.hypot((other.risk - risk) / 2, other.mean - mean));
    setStep(distances.indexOf(Math.min(...distances)));
  };
  const draw = (scale: Scale): VNode => (
    <>
      <polyline class="curve" points={scale.points(frontier.map(({ risk, mean }) => [risk, mean]))} />
      {ASSETS.map(({ name, risk, mean }, j) => {
        const radius = 4 + 18 * Math.sqrt(chosen?.weights[j] ?? 0);
        return (
          <g key={name} transform={`translate(${scale.points([[risk, mean]])})`}>
            <circle r={radius} style={{ fill: seriesColor(j), opacity: 0.85 }} />
            <text class="tag" y={radius + 14} text-anchor="middle">
              {name}
            </text>
          </g>
        );
      })}
      {chosen && (
        <Handle label="Portfolio" kind="solid" scale={scale} at={[chosen.risk, chosen.mean]} onMove={moveTo} />
      )}
    </>
  );
  return (
    <Demo
      title="The efficient frontier"
      summary={
        `The least risk for each expected return, over eight invented assets. The curve is ${FRONTIER_POINTS} ` +
        "quadratic programs, solved again whenever the limit on a holding changes."
      }
      figure={
        <Plane
          label="Risk and return of the assets and the frontier"
          x={{ range: [0, 0.3], title: "Risk (standard deviation)", format: wholePercent }}
          y={{ range: [0.01, 0.13], title: "Expected return", format: wholePercent }}
        >
          {draw}
        </Plane>
      }
      caption="Drag the point along the frontier. An asset's disc grows with its share of the portfolio."
      code={"solve({\n  c, Q, A, rowLower, rowUpper,\n  lower: 0, upper: cap,\n});"}
    >
      {error && <Notice tone="bad">{error}</Notice>}
      <Figures
        values={{
          Status: chosen ? <StatusBadge status={chosen.status} /> : "–",
          Risk: chosen ? formatPercent(chosen.risk, 2) : "–",
        }}
      />
      <Slider
        label="Expected return"
        value={step}
        range={[0, FRONTIER_POINTS - 1, 1]}
        format={() => (chosen ? formatPercent(chosen.mean, 2) : "–")}
        onChange={setStep}
      />
      <Slider label="Largest holding" value={cap} range={[0.15, 1, 0.05]} format={wholePercent} onChange={setCap} />
      <ul class="shares" aria-label="Holdings">
        {ASSETS.map(({ name }, j) => (
          <li key={name}>
            {name}
            <span>
              <span style={{ width: formatPercent(chosen?.weights[j] ?? 0), background: seriesColor(j) }} />
            </span>
            <span class="number">{formatPercent(chosen?.weights[j] ?? 0)}</span>
          </li>
        ))}
      </ul>
      <div class="actions">
        <OpenInEditor name="portfolio.lp" format="lp" problem={() => leastRisk(cap, chosen?.mean ?? 0)} />
      </div>
    </Demo>
  );
}
