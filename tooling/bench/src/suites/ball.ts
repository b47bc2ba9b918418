import { createRequire } from "node:module";
import { type BallResult, enclosingBall, secondOrderInfimum, verifyBall } from "@opt/ballcover";
import { BallBlock, ballcoverKernels, Heap, vectorKernels } from "@opt/kernels";
import { Random } from "@opt/problems";
import { milliseconds, type Report } from "../report.js";
import { fastest, type Timed, timed } from "../timing.js";
import { type BenchOptions, type Suite, US } from "./suite.js";

const PEER = "smallest-enclosing-circle";
type PlaneSolver = (points: { x: number; y: number }[]) => { r: number };

/** Table 1 of Cavaleiro and Alizadeh: n (counting the height), m, and the mean iterations and curve searches. */
const TABLE = [
  [10, 1e2, 6.44, 6.68],
  [10, 1e3, 8.12, 8.76],
  [10, 1e4, 8.12, 9.24],
  [100, 1e2, 15.56, 15.56],
  [100, 1e3, 20.96, 21.16],
  [100, 1e4, 25.28, 25.72],
  [100, 1e5, 29.24, 29.88],
  [1000, 1e4, 77.32, 77.44],
  [1000, 1e5, 87.92, 88.16],
];
const ALLOWED_DEVIATION = 0.15;
const ALLOWED_PASS_RATIO = 1.5;
/** The time for a point may grow by this factor from 10⁵ points to the largest set, which outgrows the cache. */
const ALLOWED_GROWTH = 2.5;

function normals(length: number, seed: number): Float64Array {
  const random = new Random(seed);
  const values = new Float64Array(length);
  for (let k = 0; k < length; k++) values[k] = random.normal();
  return values;
}

/** The paper averages 25 instances. Small ones are cheap enough to average more, and the largest get fewer. */
const instancesFor = (numbers: number): number =>
  numbers <= 1e5 ? 200 : numbers <= 1e6 ? 25 : numbers <= 1e7 ? 10 : 3;

function iterationCounts({ quick, skipSlow }: BenchOptions, report: Report): string[] {
  const faults: string[] = [];
  const rows = TABLE.filter(([n, m]) => n * m <= (quick ? 1e6 : skipSlow ? 1e7 : Infinity));
  // Each instance is a window on one pool, moved by a step that is no multiple of n, so no point recurs.
  const pool = normals(Math.max(...rows.map(([n, m]) => n * m), 2e7) + 1000, 1);
  report.table(["n × m", "Instances", "Iterations", "Paper", "Curve searches", "Paper", "ms"]);
  for (const [n, m, paperIterations, paperSearches] of rows) {
    const instances = instancesFor(n * m);
    const stride = n * Math.floor((pool.length - 1000 - n * m) / (n * instances)) + 1;
    const results = Array.from({ length: instances }, (_, k) =>
      secondOrderInfimum(pool.subarray(k * stride, k * stride + n * m), { dimension: n }),
    );
    const mean = (field: "iterations" | "curveSearches" | "seconds"): number =>
      results.reduce((total, result) => total + result[field], 0) / instances;
    const [iterations, searches] = [mean("iterations"), mean("curveSearches")];
    const counts = [iterations, paperIterations, searches, paperSearches].map((count) => count.toFixed(2));
    report.row([`${n} × ${m}`, instances, ...counts, milliseconds(mean("seconds"))]);
    if (results.some(({ status }) => status !== "optimal")) faults.push(`${n} × ${m} is not always solved`);
    if (Math.abs(iterations / paperIterations - 1) > ALLOWED_DEVIATION) {
      faults.push(`${n} × ${m} takes ${counts[0]} iterations, against the paper's ${paperIterations}`);
    }
  }
  return faults;
}

/**
 * The seconds to copy the data into a fresh heap, and for one pass over them there: of distances, or of mere reading.
 */
function barePasses(points: Float64Array, radii: Float64Array, dimension: number): Record<string, number> {
  return Heap.temporary((heap) => {
    const { value: centers, seconds: copy } = timed(() => heap.f64(points));
    const fields = { dimension, centers, radii: heap.f64(radii), origin: heap.f64(dimension), x: heap.f64(dimension) };
    const block = heap.record(BallBlock, { ...fields, record: heap.f64(1) });
    const best = (pass: () => unknown): number => Math.min(...Array.from({ length: 20 }, () => timed(pass).seconds));
    return {
      copy,
      distances: best(() => heap.kernels(ballcoverKernels).farthestBall(block, radii.length, 1)),
      reading: best(() => heap.kernels(vectorKernels).dot(points.length, centers, centers)),
    };
  });
}

async function passRatio({ repeats }: BenchOptions, report: Report): Promise<string[]> {
  const [count, dimension] = [100_000, 100];
  const points = normals(count * dimension, 2);
  const signed = normals(count, 3);
  const least = signed.reduce((a, b) => Math.min(a, b));
  const options = { dimension, radii: signed.map((value) => value - least) };
  const solve = (): BallResult => enclosingBall(points, options);
  const first = timed(solve);
  const { value: result, seconds } = await fastest(repeats, () => timed(solve));
  const check = await fastest(repeats, () => timed(() => verifyBall(points, result, options)));
  const nested = Array.from({ length: count }, (_, i) => points.subarray(i * dimension, (i + 1) * dimension));
  const fromRows = await fastest(repeats, () => timed(() => enclosingBall(nested, options)));
  const bare = barePasses(points, options.radii, dimension);
  const ratio = (time: number, pass = bare.distances): string => (time / (result.iterations * pass)).toFixed(2);

  report.table([
    `${count} balls in ${dimension} dimensions`,
    "ms",
    `Over ${result.iterations} passes of distances`,
    "Of reading",
  ]);
  for (const [name, time] of [
    ["Whole call", seconds],
    ["of which input checks and verification", check.seconds],
    ["Whole call, the first on these data", first.seconds],
    ["Whole call, from nested arrays", fromRows.seconds],
    ["One SIMD pass of distances", bare.distances],
    ["One SIMD pass that only reads", bare.reading],
    ["A copy into the heap, which the solver avoids", bare.copy],
  ] as const) {
    report.row([name, milliseconds(time), ratio(time), ratio(time, bare.reading)]);
  }
  if (result.status !== "optimal") return [`${count} balls end as ${result.status}`];
  const quickest = Math.min(bare.distances, bare.reading);
  return seconds > ALLOWED_PASS_RATIO * result.iterations * quickest
    ? [`a solve costs ${ratio(seconds, quickest)} times its passes`]
    : [];
}

/** The peer shuffles at random, so its best time would be its luckiest. Both sides get the median instead. */
function median<T>(runs: number, work: () => T): Timed<T> {
  return Array.from({ length: runs }, () => timed(work)).sort((a, b) => a.seconds - b.seconds)[runs >> 1];
}

/** The peer's time and radius on the same points, or its failure. Its recursion is as deep as the set is large. */
function timePeer(flat: Float64Array, runs: number): { seconds: number; radius: number } | string {
  const solve: PlaneSolver = createRequire(import.meta.url)(PEER);
  const points = Array.from({ length: flat.length / 2 }, (_, i) => ({ x: flat[2 * i], y: flat[2 * i + 1] }));
  try {
    const { value, seconds } = median(runs, () => solve(points));
    return { seconds, radius: value.r };
  } catch (error) {
    if (error instanceof RangeError) return "stack overflow";
    throw error;
  }
}

function plane({ quick, repeats, solvers }: BenchOptions, report: Report): string[] {
  const faults: string[] = [];
  const counts = [1e3, 3e3, 1e4, 1e5, 1e6, 1e7].filter((count) => !quick || count <= 1e6);
  const random = new Random(4);
  const pool = new Float64Array(2 * counts[counts.length - 1]).map(() => random.uniform());
  const perPoint = new Map<number, number>();
  report.table(["Points in a square", "Iterations", "Flat, ms", "ns a point", "Nested, ms", `${PEER}, ms`]);
  for (const count of counts) {
    const flat = pool.subarray(0, 2 * count);
    const runs = Math.max(repeats, Math.ceil(3e6 / count));
    const { value: result, seconds } = median(runs, () => enclosingBall(flat, { dimension: 2 }));
    const rows = count <= 1e6 && Array.from({ length: count }, (_, i) => [flat[2 * i], flat[2 * i + 1]]);
    const nested = rows && median(runs, () => enclosingBall(rows));
    const peer = count <= 1e6 && solvers.includes(PEER) ? timePeer(flat, runs) : "";
    perPoint.set(count, seconds / count);
    const times = [seconds, nested ? nested.seconds : "", typeof peer === "string" ? peer : peer.seconds];
    const [ours, ...others] = times.map((time) => (typeof time === "string" ? time : (1000 * time).toPrecision(3)));
    report.row([count, result.iterations, ours, ((1e9 * seconds) / count).toFixed(1), ...others]);
    if (result.status !== "optimal") faults.push(`${count} points end as ${result.status}`);
    if (typeof peer === "string") continue;
    if (seconds >= peer.seconds) faults.push(`${PEER} is faster on ${count} points`);
    if (Math.abs(peer.radius / result.radius - 1) > 1e-9) {
      report.paragraph(`${PEER} gives ${peer.radius}, against a verified ${result.radius}.`);
    }
  }
  const growth = (perPoint.get(counts[counts.length - 1]) ?? 0) / (perPoint.get(1e5) ?? 0);
  if (growth > ALLOWED_GROWTH) faults.push(`the time for a point grows ${growth.toFixed(1)} times`);
  return faults;
}

export const ballSuite: Suite = {
  solvers: [US, PEER],
  async run(options, report) {
    return [...(await passRatio(options, report)), ...plane(options, report), ...iterationCounts(options, report)];
  },
};
