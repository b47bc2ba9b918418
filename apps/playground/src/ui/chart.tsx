import type { VNode } from "preact";
import { useContext, useLayoutEffect, useRef } from "preact/hooks";
import UPlot from "uplot";
import "uplot/dist/uPlot.min.css";
import { resolveColor, ThemeContext } from "../app/theme.js";
import { formatNumber } from "./format.js";
import type { Point } from "./plane.js";
import { useSize } from "./use-size.js";

export interface Line {
  label: string;
  color: string;
  /** In order of x. */
  points: readonly Point[];
}

interface ChartAxis {
  title: string;
  isLogarithmic: boolean;
  /** Whether it counts something, so that fractions get no label. */
  isWhole?: boolean;
}

// A logarithmic axis is a linear one of exponents, which lets a range of twenty decades have evenly spaced labels.
const toAxis = ({ isLogarithmic }: ChartAxis, value: number): number => (isLogarithmic ? Math.log10(value) : value);
const fromAxis = ({ isLogarithmic }: ChartAxis, value: number): number => (isLogarithmic ? 10 ** value : value);

function axisOptions(axis: ChartAxis): UPlot.Axis {
  const font = `12px ${getComputedStyle(document.body).fontFamily}`;
  const label = (tick: number): string =>
    axis.isLogarithmic && (tick < -2 || tick > 4) ? `1e${tick}` : formatNumber(fromAxis(axis, tick), 6);
  return {
    font,
    labelFont: font,
    stroke: resolveColor("var(--muted)"),
    grid: { stroke: resolveColor("var(--grid)"), width: 1 },
    ticks: { show: false },
    values: (_, ticks) => ticks.map((tick) => (axis.isWhole && !Number.isInteger(tick) ? "" : label(tick))),
    ...(axis.isLogarithmic && { incrs: [1, 2, 4, 5, 10, 20, 50, 100] }),
  };
}

function toData(lines: readonly Line[], x: ChartAxis, y: ChartAxis): UPlot.AlignedData {
  const tables = lines.map(({ points }): UPlot.AlignedData => {
    const placed = points.map(([a, b]) => [toAxis(x, a), toAxis(y, b)]).filter((pair) => pair.every(Number.isFinite));
    return [placed.map(([a]) => a), placed.map(([, b]) => b)];
  });
  return UPlot.join(tables);
}

/** Lines on a canvas, quick enough to redraw many times a second. Dragging zooms in, and a double click out. */
export function Chart({ lines, x, y }: { lines: readonly Line[]; x: ChartAxis; y: ChartAxis }): VNode {
  const box = useRef<HTMLDivElement>(null);
  const legend = useRef<HTMLDivElement>(null);
  const plot = useRef<UPlot>(null);
  const size = useSize(box);
  const shape = JSON.stringify([useContext(ThemeContext), x, y, lines.map(({ label }) => label)]);

  useLayoutEffect(() => {
    const readout = (axis: ChartAxis) => (_: UPlot, value: number | null) =>
      value === null || value === undefined ? "" : formatNumber(fromAxis(axis, value), 4);
    const options: UPlot.Options = {
      ...size,
      scales: { x: { time: false } },
      axes: [
        { ...axisOptions(x), label: x.title, size: 26, labelSize: 20 },
        { ...axisOptions(y), size: 64 },
      ],
      legend: { mount: (_, element) => legend.current?.replaceChildren(element) },
      cursor: { y: false },
      series: [
        { label: x.title, value: readout(x) },
        ...lines.map(({ label, color }) => ({
          label,
          stroke: resolveColor(color),
          width: 2,
          spanGaps: true,
          value: readout(y),
        })),
      ],
    };
    plot.current = new UPlot(options, toData(lines, x, y), box.current as HTMLElement);
    return () => plot.current?.destroy();
  }, [shape]);
  useLayoutEffect(() => plot.current?.setSize(size), [size]);
  useLayoutEffect(() => plot.current?.setData(toData(lines, x, y)), [lines]);

  const points = lines.reduce((sum, line) => sum + line.points.length, 0);
  return (
    <>
      <div class="chart" ref={box} role="img" aria-label={`${y.title} against ${x.title}: ${points} points`} />
      <div class="chart-legend" ref={legend} />
    </>
  );
}
