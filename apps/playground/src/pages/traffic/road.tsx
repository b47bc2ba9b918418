import type { VNode } from "preact";
import type { Scale } from "../../ui/plane.js";
import { PLACES, type ROADS } from "./town.js";

interface RoadProps {
  road: (typeof ROADS)[number];
  scale: Scale;
  /** Undefined if the road is closed. */
  traffic: { flow: number; time: number } | undefined;
  onToggle(): void;
}

/** Green when empty, amber at 0.75 of the capacity, and red from 1.5 times it on. */
function colorOf(load: number): string {
  const [from, to, share] = load < 0.75 ? ["series-2", "series-1", load / 0.75] : ["series-1", "bad", load / 0.75 - 1];
  return `color-mix(in oklch, var(--${from}), var(--${to}) ${Math.round(100 * Math.min(1, share))}%)`;
}

export function Road({ road, scale, traffic, onToggle }: RoadProps): VNode {
  const [start, end] = [PLACES[road.from], PLACES[road.to]];
  const points = scale.points([start, end]);
  const along = (share: number): [number, number] => [
    scale.x(start[0] + share * (end[0] - start[0])),
    scale.y(start[1] + share * (end[1] - start[1])),
  ];
  const [[x, y], [tipX, tipY]] = [along(0.47), along(0.84)];
  const angle = (Math.atan2(tipY - y, tipX - x) * 180) / Math.PI;
  const width = 3 + ((traffic?.flow ?? 0) / 4000) * Math.min(16, scale.unit / 3);
  const minutes = `${traffic?.time.toFixed(1)} min`;
  const isRoomy = scale.unit > 50;
  const [plateWidth, plateHeight] = isRoomy ? [130, 38] : [56, 18];
  const cars = isRoomy ? `${Math.round(traffic?.flow ?? 0).toLocaleString("en")} cars, ` : "";
  const paint = traffic ? colorOf(traffic.flow / road.capacity) : "var(--muted)";
  return (
    <g
      class={traffic ? "road" : "road closed"}
      role="switch"
      aria-checked={traffic !== undefined}
      aria-label={road.name}
      tabindex={0}
      onClick={onToggle}
      onKeyDown={(event) => {
        if (event.key !== "Enter" && event.key !== " ") return;
        event.preventDefault();
        onToggle();
      }}
    >
      <polyline class="reach" points={points} />
      <polyline class="surface" points={points} style={{ stroke: paint, strokeWidth: width }} />
      <path
        d="M-1,-1L1,0L-1,1Z"
        transform={`translate(${tipX} ${tipY}) rotate(${angle}) scale(${4 + 0.7 * width})`}
        style={{ fill: paint }}
      />
      <rect x={x - plateWidth / 2} y={y - plateHeight / 2} width={plateWidth} height={plateHeight} rx={6} />
      {isRoomy && (
        <text class="name" x={x} y={y - 3}>
          {road.name}
        </text>
      )}
      <text x={x} y={y + (isRoomy ? 12 : 4)}>
        {traffic ? cars + minutes : "closed"}
      </text>
    </g>
  );
}
