import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { Checkbox, Figures, Notice, Slider, StatusBadge } from "../../ui/controls.js";
import { Demo } from "../../ui/demo.js";
import { formatSeconds } from "../../ui/format.js";
import { Handle } from "../../ui/handle.js";
import { Plane, type Scale } from "../../ui/plane.js";
import { useTask } from "../../work/client.js";
import { HEIGHT, randomTowns, WIDTH } from "./towns.js";
import "./towns.css";

const MAX_TOWNS = 250;
const MARGIN = 0.3;

export function FacilitiesPage(): VNode {
  const [seed, setSeed] = useState(1);
  const [places, setPlaces] = useState(() => randomTowns(MAX_TOWNS, seed));
  const [count, setCount] = useState(90);
  const [cost, setCost] = useState(8);
  const [showsPrices, setShowsPrices] = useState(false);
  const wanted = useMemo(() => ({ towns: places.slice(0, count), cost }), [places, count, cost]);
  const { input, output: plan, error } = useTask("facilities", wanted);
  // A dragged town follows the pointer at once, and the plan catches up.
  const towns = places.slice(0, input?.towns.length ?? count);

  const redraw = (): void => {
    setSeed(seed + 1);
    setPlaces(randomTowns(MAX_TOWNS, seed + 1));
  };
  const draw = (scale: Scale): VNode => (
    <>
      {plan &&
        showsPrices &&
        towns.map(([x, y], j) => (
          <circle
            key={j}
            class="region"
            style={{ fill: "none", strokeOpacity: 0.25 }}
            cx={scale.x(x)}
            cy={scale.y(y)}
            r={plan.prices[j] * scale.unit}
          />
        ))}
      {plan &&
        towns.map((town, j) => (
          <polyline key={j} class="cut" points={scale.points([town, towns[plan.assignment[j]]])} />
        ))}
      {towns.map((town, j) => {
        const isDepot = plan?.open.includes(j);
        return (
          <Handle
            key={j}
            label={`Town ${j + 1}${isDepot ? ", with a depot" : ""}`}
            kind={isDepot ? "support chosen" : "solid town"}
            scale={scale}
            at={town}
            radius={isDepot ? 10 : 4.5}
            onMove={(to) => setPlaces(places.map((place, k) => (k === j ? to : place)))}
          />
        );
      })}
    </>
  );
  return (
    <Demo
      title="Where to open depots"
      summary={
        "Each depot has a fixed cost, and each town pays its distance from the nearest one. The excessive gap method " +
        "bounds the cost of any plan, and its fractional answer is rounded to the plan that you see."
      }
      figure={
        <Plane
          label="Towns, joined to their depots"
          x={{ range: [-MARGIN, WIDTH + MARGIN] }}
          y={{ range: [-MARGIN, HEIGHT + MARGIN] }}
          isGeometric
          hasGrid={false}
        >
          {draw}
        </Plane>
      }
      caption={
        showsPrices
          ? "Each circle's radius is a town's price. At no site do the circles' overshoots add up to more than a depot " +
            "costs, which proves that no plan costs less than the sum of the radii."
          : "Drag a town, or reach it with Tab and move it with the arrow keys. Depots are orange."
      }
      code={"const { open, objective, lowerBound } =\n  facilityLocation({\n    clients, openingCosts,\n  });"}
    >
      {error && <Notice tone="bad">{error}</Notice>}
      <Figures
        values={{
          Status: plan ? <StatusBadge status={plan.status} /> : "–",
          Time: plan ? formatSeconds(plan.seconds) : "–",
          Cost: plan?.objective.toFixed(2) ?? "–",
          "No plan is below": plan ? (Math.floor(100 * plan.lowerBound) / 100).toFixed(2) : "–",
          Depots: plan?.open.length ?? "–",
          Gap: plan ? `${(100 * plan.gap).toFixed(2)}%` : "–",
        }}
      />
      <Slider label="Cost of a depot" value={cost} range={[0.5, 50, 0.5]} onChange={setCost} />
      <Slider label="Towns" value={count} range={[10, MAX_TOWNS, 10]} onChange={setCount} />
      <Checkbox checked={showsPrices} onChange={setShowsPrices}>
        Show the proof
      </Checkbox>
      <div class="actions">
        <button type="button" onClick={redraw}>
          New map
        </button>
      </div>
    </Demo>
  );
}
