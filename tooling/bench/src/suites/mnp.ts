import { boundedLeastSquares, type LeastSquaresOptions, nnls, nnlsMany, verifyLeastSquares } from "@opt/mnp";
import { Random } from "@opt/problems";
import { fcnnls, fcnnlsVector } from "ml-fcnnls";
import { errorFigure, milliseconds, type Report } from "../report.js";
import { fastest, timed } from "../timing.js";
import { BASELINES, runBaseline } from "./mnp-baselines.js";
import { type BenchOptions, type Suite, US } from "./suite.js";

const PEER = "ml-fcnnls";
const WANTED_SPEED_UP = 20;
const ALLOWED_FACTOR = 2;

const VARIANTS: [string, LeastSquaresOptions][] = [
  ["Gradient, oblivious", { method: "projected-gradient", centroid: "oblivious" }],
  ["Gradient, local norm", { method: "projected-gradient" }],
  ["Coordinate", { method: "coordinate" }],
  ["x ≤ 1: gradient, local norm", { method: "projected-gradient", upper: 1 }],
  ["x ≤ 1: Frank-Wolfe, local norm", { method: "frank-wolfe", upper: 1 }],
];

interface PaperRow {
  rows: number;
  columns: number;
  /** If given, b is a combination of about this share of the columns. */
  planted?: number;
  instances: number;
  /** The major and minor cycles of each variant. */
  cycles: number[];
}

/** From the tables of Fujishige, Kitahara and Végh, which average five instances. */
const PAPER: PaperRow[] = [
  { rows: 100, columns: 200, instances: 50, cycles: [6.4, 201.8, 2, 17.4, 128.8, 157.6, 2.6, 27.2, 2.6, 28.2] },
  { rows: 200, columns: 400, instances: 10, cycles: [9.4, 462.6, 3, 32.6, 267.4, 336.6, 2.8, 37.4, 3.4, 42.4] },
  { rows: 300, columns: 600, instances: 5, cycles: [13.4, 727.8, 3, 42, 404, 512.2, 3.8, 48, 3.6, 52.2] },
  { rows: 400, columns: 800, instances: 5, cycles: [11.6, 1129.8, 2.4, 32, 536.6, 675.8, 3.2, 55.8, 3.4, 61.8] },
  { rows: 500, columns: 1000, instances: 5, cycles: [13.4, 1619.4, 1.6, 18.8, 664.4, 828.4, 3.6, 38.8, 3.2, 43.4] },
  { rows: 500, columns: 2000, instances: 2, cycles: [1, 1029.6, 1, 2, 520.8, 542.4, 1, 2, 1, 2] },
  { rows: 500, columns: 3000, instances: 2, cycles: [1, 1517.4, 1, 1, 501.8, 509.2, 1, 2, 1, 2] },
  { rows: 1000, columns: 1020, instances: 1, cycles: [4.2, 572.4, 4.2, 571.6, 511.2, 512.4, 3.6, 553.2, 3.8, 573.6] },
  { rows: 1000, columns: 1020, planted: 0.1, instances: 1, cycles: [1, 21, 1, 14.6, 98.4, 97.4, 1, 14.6, 1, 14.2] },
  { rows: 1000, columns: 1020, planted: 0.5, instances: 5, cycles: [1.2, 78.2, 1.2, 76.8, 406, 411.4, 1, 14.6, 1, 14] },
  { rows: 1000, columns: 1020, planted: 1, instances: 1, cycles: [1.2, 18.6, 1, 3.2, 1080.6, 1160.2, 1, 3.4, 1, 3.4] },
];

const BASELINE_SHAPES = [
  { rows: 100, columns: 120 },
  { rows: 100, columns: 200 },
  { rows: 100, columns: 400 },
];

/** Entries that are uniform on [least, least + 1]. */
function uniformRows(random: Random, rows: number, columns: number, least = -0.5): number[][] {
  return Array.from({ length: rows }, () => Array.from({ length: columns }, () => least + random.uniform()));
}

function paperInstance(
  { rows, columns, planted }: Pick<PaperRow, "rows" | "columns" | "planted">,
  seed: number,
): { A: number[][]; b: number[] } {
  const random = new Random(seed);
  const A = uniformRows(random, rows, columns);
  if (planted === undefined) return { A, b: uniformRows(random, 1, rows)[0] };
  const x = Array.from({ length: columns }, () => (random.chance(planted) ? random.uniform() : 0));
  return { A, b: A.map((row) => row.reduce((sum, entry, j) => sum + entry * x[j], 0)) };
}

function cycleCounts({ quick, skipSlow }: BenchOptions, report: Report): string[] {
  const faults: string[] = [];
  report.table(["m × n", "Variant", "Instances", "Major", "Paper", "Minor", "Paper", "ms"]);
  for (const row of PAPER.filter(({ rows }) => !quick || rows <= 100)) {
    const size = `${row.rows} × ${row.columns}${row.planted ? `, ${row.planted} planted` : ""}`;
    const instances = Array.from({ length: row.instances }, (_, k) => paperInstance(row, k + 1));
    for (const [v, [name, options]] of VARIANTS.entries()) {
      // The oblivious map drops one column for each factorisation, which takes up to a minute.
      if (skipSlow && options.centroid === "oblivious" && row.rows > 200 && row.rows < 1000) continue;
      const results = instances.map(({ A, b }) => boundedLeastSquares(A, b, options));
      const mean = (field: "iterations" | "minorCycles" | "seconds"): number =>
        results.reduce((total, result) => total + result[field], 0) / results.length;
      const counts = [mean("iterations"), row.cycles[2 * v], mean("minorCycles"), row.cycles[2 * v + 1]];
      report.row([
        size,
        name,
        row.instances,
        ...counts.map((count) => count.toFixed(1)),
        milliseconds(mean("seconds")),
      ]);
      if (results.some(({ status }) => status !== "optimal")) faults.push(`${size} is not always solved by: ${name}`);
      if (counts[0] > ALLOWED_FACTOR * counts[1] || counts[2] > ALLOWED_FACTOR * counts[3]) {
        faults.push(`${size} takes over ${ALLOWED_FACTOR} times the paper's cycles with: ${name}`);
      }
    }
  }
  return faults;
}

/** The paper's first-order baselines, each stopped at the objective that the finite method reaches, plus a little. */
function baselines(report: Report): void {
  report.table(["m × n, 0 ≤ x ≤ 1", "Method", "Iterations", "ms", "Excess objective"]);
  for (const shape of BASELINE_SHAPES) {
    const { A, b } = paperInstance(shape, 1);
    const size = `${shape.rows} × ${shape.columns}`;
    const { x, iterations, seconds } = boundedLeastSquares(A, b, { method: "projected-gradient", upper: 1 });
    report.row([size, "Update and stabilise", iterations, milliseconds(seconds), 0]);
    for (const [name, baseline] of Object.entries(BASELINES)) {
      const { value, seconds } = timed(() => runBaseline(baseline, A, b, x));
      report.row([size, name, value.iterations, milliseconds(seconds), errorFigure(value.excess)]);
    }
  }
}

/** Rows, columns, right-hand sides and the least entry. The first has the target. */
const RACES = [
  [1000, 500, 1, -0.5],
  [1000, 500, 1, 0],
  [200, 100, 1, -0.5],
  [30, 20, 1, -0.5],
  [200, 10, 1000, 0],
];

async function race({ repeats, solvers }: BenchOptions, report: Report): Promise<string[]> {
  const faults: string[] = [];
  report.table(["m × n", "Entries", "Right-hand sides", "Method", "First call, ms", "ms", `${PEER}, ms`, "Speed-up"]);
  for (const [index, [rows, columns, count, least]] of RACES.entries()) {
    const random = new Random(1);
    const A = uniformRows(random, rows, columns, least);
    const targets = uniformRows(random, count, rows, least);
    const solve = () => (count === 1 ? [nnls(A, targets[0])] : nnlsMany(A, targets));
    const first = timed(solve);
    const { value: results, seconds } = await fastest(5 * repeats, () => timed(solve));
    const size = `${rows} × ${columns}`;
    const cells = [
      size,
      `${least} to ${least + 1}`,
      count,
      results[0].method,
      ...[first.seconds, seconds].map(milliseconds),
    ];
    if (results.some(({ status }) => status !== "optimal")) faults.push(`${size} is not solved`);
    if (!solvers.includes(PEER)) {
      report.row([...cells, "", ""]);
      continue;
    }
    const B = A.map((_, i) => targets.map((b) => b[i]));
    const solvePeer = () => (count === 1 ? fcnnlsVector(A, targets[0]) : fcnnls(A, B));
    const peer = await fastest(5 * repeats, () => timed(solvePeer));
    const speedUp = peer.seconds / seconds;
    const right = verifyLeastSquares(A, targets[0], { x: peer.value.K.getColumn(0) }, { tolerance: 1e-8 }).ok;
    report.row([...cells, `${milliseconds(peer.seconds)}${right ? "" : " (not optimal)"}`, speedUp.toFixed(1)]);
    if (index === 0 && speedUp < WANTED_SPEED_UP) faults.push(`${size} is only ${speedUp.toFixed(1)} times as fast`);
  }
  return faults;
}

export const mnpSuite: Suite = {
  solvers: [US, PEER],
  async run(options, report) {
    const faults = [...(await race(options, report)), ...cycleCounts(options, report)];
    baselines(report);
    return faults;
  },
};
