import type { CanonicalProblem, Residuals } from "@opt/all";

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

export function count(amount: number, noun: string): string {
  return `${String(amount).replace(/\B(?=(\d{3})+$)/g, ",")} ${noun}${amount === 1 ? "" : "s"}`;
}

export function formatSize({ A }: CanonicalProblem): string {
  return `${count(A.rows, "row")}, ${count(A.columns, "column")}, ${count(A.values.length, "nonzero")}`;
}
