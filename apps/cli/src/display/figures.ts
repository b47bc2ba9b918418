import type { CanonicalProblem, Cone, Residuals } from "@opt/all";
import type { Table } from "../csv/table.js";

/** Rounded to `digits` significant digits, without trailing zeros. */
export function formatNumber(value: number, digits = 7): string {
  if (!Number.isFinite(value)) return String(value).replace("Infinity", "inf");
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size === 0 || (size >= 1e-4 && size < 1e10) ? String(rounded) : rounded.toExponential();
}

export function formatResidual(value: number): string {
  return value !== 0 && Number.isFinite(value) ? value.toExponential(1) : formatNumber(value);
}

export function formatResiduals({ primal, dual, gap }: Residuals): string {
  return `primal ${formatResidual(primal)}, dual ${formatResidual(dual)}, gap ${formatResidual(gap)}`;
}

export function formatSeconds(seconds: number): string {
  return `${seconds.toFixed(seconds < 1 ? 3 : 1)} s`;
}

export function formatRun({
  method,
  iterations,
  seconds,
}: {
  method: string;
  iterations: number;
  seconds: number;
}): string {
  return `${method}, ${count(iterations, "iteration")}, ${formatSeconds(seconds)}`;
}

export function count(amount: number, noun: string): string {
  return `${String(amount).replace(/\B(?=(\d{3})+$)/g, ",")} ${noun}${amount === 1 ? "" : "s"}`;
}

/** Two digits are enough for an entry that is tiny in itself and beside the largest, as an inexact zero is. */
export function formatterFor(vector: Float64Array): (i: number) => string {
  const largest = vector.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const tiny = 1e-7 * Math.min(1, largest);
  return (i) => formatNumber(vector[i], Math.abs(vector[i]) < tiny ? 2 : 7);
}

/** One phrase for each type of cone. */
function countCones(cones: Cone[]): string[] {
  return Array.from(new Set(cones.map(({ type }) => type)), (type) => {
    const alike = cones.filter((cone) => cone.type === type);
    const phrase = count(alike.length, `${type} cone`);
    if (type !== "semidefinite") return phrase;
    const orders = alike.map((cone) => ("order" in cone ? cone.order : 0));
    const largest = orders.reduce((most, order) => Math.max(most, order));
    return `${phrase} of order ${orders.every((order) => order === largest) ? "" : "up to "}${largest}`;
  });
}

export function formatSize({ A, Q, G, cones = [] }: CanonicalProblem): string {
  return [
    count(A.rows, "row"),
    count(A.columns, "column"),
    count(A.values.length + (G?.values.length ?? 0), "nonzero"),
    ...(Q ? [`Q with ${count(Q.values.length, "nonzero")}`] : []),
    ...countCones(cones),
  ].join(", ");
}

/** Which lines of a file were taken as what. */
export function formatLines({ lines, headerLine }: Table): string {
  const data = lines.length === 1 ? `line ${lines[0]}` : `lines ${lines[0]} to ${lines[lines.length - 1]}`;
  return `${data}, ${headerLine ? `header on line ${headerLine}` : "no header"}`;
}
