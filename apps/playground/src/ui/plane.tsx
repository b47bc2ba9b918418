import type { ComponentChildren, VNode } from "preact";
import { useId, useRef } from "preact/hooks";
import { formatNumber } from "./format.js";
import { useSize } from "./use-size.js";

export type Point = readonly [x: number, y: number];
export type Interval = readonly [low: number, high: number];

/** Takes a figure's coordinates to pixels, and back. */
export interface Scale {
  x(value: number): number;
  y(value: number): number;
  /** Pixels for each unit of x. */
  unit: number;
  /** For the `points` of a polyline or polygon. */
  points(points: readonly Point[]): string;
  /** The point at a pixel, or the nearest one within the asked ranges. */
  at(left: number, top: number): Point;
}

export interface Axis {
  range: Interval;
  /** Without a title, an axis has grid lines but no numbers. */
  title?: string;
  format?: (value: number) => string;
}

interface PlaneProps {
  label: string;
  x: Axis;
  y: Axis;
  /** Widens a range until both have the same unit, so that circles are round. */
  isGeometric?: boolean;
  hasGrid?: boolean;
  children(scale: Scale): ComponentChildren;
}

export function clamp(value: number, [low, high]: Interval): number {
  return Math.min(high, Math.max(low, value));
}

/** The multiples of 1, 2 or 5 times a power of ten that lie at least `gap` apart. */
function ticks([low, high]: Interval, gap: number): number[] {
  const power = 10 ** Math.floor(Math.log10(gap));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= gap) ?? 10);
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step + 1e-9) - first + 1 }, (_, k) => (first + k) * step);
}

function widen([low, high]: Interval, length: number): Interval {
  return [(low + high - length) / 2, (low + high + length) / 2];
}

/** An SVG figure that fills its box. It is drawn in pixels, so text and strokes keep their size on a phone. */
export function Plane({ label, x, y, isGeometric = false, hasGrid = true, children }: PlaneProps): VNode {
  const box = useRef<HTMLDivElement>(null);
  const clip = useId();
  const size = useSize(box);
  const [left, top] = [y.title ? 52 : 0, y.title ? 8 : 0];
  const width = size.width - left - (x.title ? 16 : 0);
  const height = size.height - top - (x.title ? 42 : 0);
  if (width <= 0 || height <= 0) return <div class="plane" ref={box} />;

  let [xUnit, yUnit] = [width / (x.range[1] - x.range[0]), height / (y.range[1] - y.range[0])];
  if (isGeometric) xUnit = yUnit = Math.min(xUnit, yUnit);
  const [xs, ys] = [widen(x.range, width / xUnit), widen(y.range, height / yUnit)];
  const scale: Scale = {
    x: (value) => left + (value - xs[0]) * xUnit,
    y: (value) => top + (ys[1] - value) * yUnit,
    unit: xUnit,
    points: (points) => points.map(([a, b]) => `${scale.x(a).toFixed(1)},${scale.y(b).toFixed(1)}`).join(" "),
    at: (a, b) => [clamp(xs[0] + (a - left) / xUnit, x.range), clamp(ys[1] - (b - top) / yUnit, y.range)],
  };
  const [xTicks, yTicks] = hasGrid ? [ticks(xs, 48 / xUnit), ticks(ys, 48 / yUnit)] : [[], []];
  return (
    <div class="plane" ref={box}>
      {/* biome-ignore lint/a11y/useSemanticElements: SVG has no fieldset. */}
      <svg width={size.width} height={size.height} role="group" aria-label={label}>
        <clipPath id={clip}>
          <rect x={left} y={top} width={width} height={height} />
        </clipPath>
        <path class="grid" d={xTicks.map((tick) => `M${scale.x(tick)},${top}v${height}`).join("")} />
        <path class="grid" d={yTicks.map((tick) => `M${left},${scale.y(tick)}h${width}`).join("")} />
        {x.title && (
          <g class="axis" text-anchor="middle">
            {xTicks.map((tick) => (
              <text key={tick} x={scale.x(tick)} y={top + height + 16}>
                {(x.format ?? formatNumber)(tick)}
              </text>
            ))}
            <text x={left + width / 2} y={size.height - 6}>
              {x.title}
            </text>
          </g>
        )}
        {y.title && (
          <g class="axis" text-anchor="end">
            {yTicks.map((tick) => (
              <text key={tick} x={left - 7} y={scale.y(tick) + 4}>
                {(y.format ?? formatNumber)(tick)}
              </text>
            ))}
            <text transform={`translate(12 ${top + height / 2}) rotate(-90)`} text-anchor="middle">
              {y.title}
            </text>
          </g>
        )}
        <g clip-path={`url(#${clip})`}>{children(scale)}</g>
      </svg>
    </div>
  );
}
