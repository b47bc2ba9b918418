import type { CanonicalProblem, SparseMatrix } from "@opt/all";
import type { VNode } from "preact";
import { useContext, useEffect, useRef, useState } from "preact/hooks";
import { resolveColor, seriesColor, ThemeContext } from "../../../app/theme.js";
import { Select, Swatch } from "../../../ui/controls.js";
import { formatCount, formatNumber } from "../../../ui/format.js";
import { useSize } from "../../../ui/use-size.js";
import { columnName, rowName } from "../problem.js";
import { toPattern } from "./pattern.js";

const TITLES = { A: "A, the rows", G: "G, the cones", Q: "Q, the objective" };
type Name = keyof typeof TITLES;

const COLORS = { positive: seriesColor(0), negative: seriesColor(1), both: "var(--muted)" };
const MAX_CELL = 44;
const MIN_CELL = 2;

function draw(canvas: HTMLCanvasElement, matrix: SparseMatrix, width: number, height: number): void {
  const pattern = toPattern(matrix, Math.floor(width / MIN_CELL), Math.floor(height / MIN_CELL));
  canvas.width = width * devicePixelRatio;
  canvas.height = height * devicePixelRatio;
  const context = canvas.getContext("2d") as CanvasRenderingContext2D;
  const [across, down] = [canvas.width / pattern.width, canvas.height / pattern.height];
  const gap = Math.min(across, down) > 8 ? 1 : 0;
  const colors = Object.values(COLORS).map(resolveColor);
  pattern.signs.forEach((signs, cell) => {
    if (signs === 0) return;
    const [x, y] = [cell % pattern.width, Math.floor(cell / pattern.width)];
    const [left, top] = [Math.round(x * across), Math.round(y * down)];
    const [right, bottom] = [Math.round((x + 1) * across), Math.round((y + 1) * down)];
    context.fillStyle = colors[signs - 1];
    context.fillRect(left + gap, top + gap, right - left - 2 * gap, bottom - top - 2 * gap);
  });
}

function describeEntry(problem: CanonicalProblem, name: Name, i: number, j: number): string {
  const { columnStart, rowIndex, values } = problem[name] as SparseMatrix;
  const k = rowIndex.subarray(columnStart[j], columnStart[j + 1]).indexOf(i);
  const row = name === "A" ? rowName(problem, i) : name === "Q" ? columnName(problem, i) : `cone row ${i}`;
  return `${row}, ${columnName(problem, j)}: ${formatNumber(k < 0 ? 0 : values[columnStart[j] + k])}`;
}

export function MatrixTab({ problem }: { problem: CanonicalProblem }): VNode {
  const names = (Object.keys(TITLES) as Name[]).filter((name) => problem[name]?.values.length);
  const [chosen, setChosen] = useState<string>();
  const [entry, setEntry] = useState("");
  const name = names.find((name) => name === chosen) ?? names[0] ?? "A";
  const matrix = problem[name] as SparseMatrix;
  const { rows, columns, values } = matrix;
  const box = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const room = useSize(box);
  // A small matrix has square cells. A large one is stretched, since its shape may be a thousand to one.
  const square = Math.min(MAX_CELL, room.width / columns, room.height / rows);
  const cell = square >= 8 ? square : MAX_CELL;
  const [width, height] = [Math.min(room.width, cell * columns), Math.min(room.height, cell * rows)];
  const theme = useContext(ThemeContext);
  useEffect(() => {
    if (canvas.current) draw(canvas.current, matrix, width, height);
  }, [matrix, width, height, theme]);

  const density = formatNumber((100 * values.length) / Math.max(1, rows * columns), 2);
  const size = `${formatCount(rows)} × ${formatCount(columns)}, ${formatCount(values.length, "nonzero")} (${density}%)`;
  const index = (offset: number, length: number, count: number): number =>
    Math.max(0, Math.min(count - 1, Math.floor((offset / length) * count)));
  return (
    <>
      <div class="bar">
        {names.length > 1 && (
          <Select label="Matrix" value={name} onChange={setChosen}>
            {names.map((name) => (
              <option key={name} value={name}>
                {TITLES[name]}
              </option>
            ))}
          </Select>
        )}
        <span class="muted">{size}</span>
        {Object.entries(COLORS).map(([signs, color], k) => (
          <span key={signs} class={k === 0 ? "field push" : "field"}>
            <Swatch color={color} />
            {signs}
          </span>
        ))}
      </div>
      <div class="pattern" ref={box}>
        {values.length > 0 && (
          <canvas
            ref={canvas}
            role="img"
            aria-label={`The pattern of ${name}: ${size}`}
            style={{ width: `${width}px`, height: `${height}px` }}
            onPointerLeave={() => setEntry("")}
            onPointerMove={({ offsetX, offsetY }) =>
              setEntry(describeEntry(problem, name, index(offsetY, height, rows), index(offsetX, width, columns)))
            }
          />
        )}
      </div>
      <p class="lead readout">{entry || "Point at an entry to read it."}</p>
    </>
  );
}
