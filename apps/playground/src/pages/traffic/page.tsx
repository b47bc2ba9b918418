import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { Checkbox, Figures, Notice, Slider, StatusBadge } from "../../ui/controls.js";
import { Demo } from "../../ui/demo.js";
import { formatCount } from "../../ui/format.js";
import { Plane, type Scale } from "../../ui/plane.js";
import { Road } from "./road.js";
import { PLACES, ROADS, rushHour } from "./town.js";
import "./traffic.css";

export function TrafficPage(): VNode {
  const [cars, setCars] = useState(4000);
  const [closed, setClosed] = useState<string[]>([]);
  const [isPlanned, setPlanned] = useState(false);
  const { status, equilibrium, optimum, ratio, open, paradox } = useMemo(() => rushHour(cars, closed), [cars, closed]);
  const allOpen = useMemo(() => rushHour(cars, []).equilibrium, [cars]);
  const { flows, times, totalTime } = isPlanned ? optimum : equilibrium;
  const isCutOff = status === "infeasible";
  const minutes = (total: number): string => `${(total / cars).toFixed(1)} min`;
  const toggle = (name: string): void =>
    setClosed(closed.includes(name) ? closed.filter((other) => other !== name) : [...closed, name]);

  const draw = (scale: Scale): VNode => (
    <>
      {ROADS.map((road) => {
        const a = open.indexOf(road);
        const traffic = a < 0 ? undefined : { flow: flows[a], time: times[a] };
        return <Road key={road.name} road={road} scale={scale} traffic={traffic} onToggle={() => toggle(road.name)} />;
      })}
      {Object.entries(PLACES).map(([name, [x, y]]) => (
        <g key={name} class="junction">
          <circle cx={scale.x(x)} cy={scale.y(y)} r={Math.min(13, scale.unit / 4)} />
          <text x={scale.x(x)} y={scale.y(y) + (y < 3 || name === "Centre" ? 30 : -22)}>
            {name}
          </text>
        </g>
      ))}
    </>
  );
  return (
    <Demo
      title="Traffic, and Braess's paradox"
      summary={
        "Every car drives from Homes to the Centre by the route that is fastest for it, and a road slows down as it " +
        "fills. Click a road to close it: with one of them closed, everybody arrives sooner."
      }
      figure={
        <Plane label="The road network" x={{ range: [-0.9, 10.9] }} y={{ range: [-0.9, 6.9] }} hasGrid={false}>
          {draw}
        </Plane>
      }
      caption="Width shows the flow. Colour shows congestion: green when empty, amber near capacity, red over it."
      code={'trafficAssignment({ links }, [\n  { from: "Homes", to: "Centre",\n    demand },\n]);'}
    >
      <Figures
        values={{
          Status: <StatusBadge status={status} />,
          "Mean trip": isCutOff ? "–" : minutes(totalTime),
          "Selfish, all roads open": minutes(allOpen.totalTime),
          "Price of anarchy": isCutOff ? "–" : ratio.toFixed(3),
        }}
      />
      <Slider label="Cars an hour" value={cars} range={[500, 8000, 100]} format={formatCount} onChange={setCars} />
      <Checkbox checked={isPlanned} onChange={setPlanned}>
        Let a planner choose the routes
      </Checkbox>
      <div class="actions">
        <button type="button" disabled={closed.length === 0} onClick={() => setClosed([])}>
          Open every road
        </button>
      </div>
      {isCutOff && <Notice tone="bad">No route leads from Homes to the Centre.</Notice>}
      {paradox && !isPlanned && (
        <Notice tone="warn">
          Closing {paradox.road.name}, from {paradox.road.from} to {paradox.road.to}, would cut every trip to{" "}
          {paradox.minutes.toFixed(1)}&nbsp;min.
        </Notice>
      )}
    </Demo>
  );
}
