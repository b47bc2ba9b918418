/** At most `digits` significant digits, in exponent form only if very large or very small. */
export function formatNumber(value: number, digits = 7): string {
  if (Number.isNaN(value)) return "–";
  const size = Math.abs(value);
  const rounded = Number(size.toPrecision(digits));
  const isPlain = size === 0 || (size >= 1e-4 && size < 1e10);
  const text = size === Infinity ? "∞" : isPlain ? String(rounded) : rounded.toExponential();
  return value < 0 ? `−${text}` : text;
}

export function formatCount(count: number, noun?: string): string {
  const number = count.toLocaleString("en");
  return noun ? `${number} ${noun}${count === 1 ? "" : "s"}` : number;
}

export function formatSeconds(seconds: number): string {
  return seconds < 1 ? `${formatNumber(seconds * 1000, seconds < 0.1 ? 2 : 3)} ms` : `${formatNumber(seconds, 3)} s`;
}

export function formatPercent(fraction: number, decimals = 1): string {
  return `${(100 * fraction).toFixed(decimals)}%`;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The library's messages begin in lower case and have no full stop. */
export function asSentence(message: string): string {
  return message.charAt(0).toUpperCase() + message.slice(1) + (/[.!?]$/.test(message) ? "" : ".");
}
