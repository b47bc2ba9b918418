/** A function's value, or any number of the same sign, and the step that Newton's method would subtract. */
export type Probe = (at: number) => { sign: number; step: number };

/**
 * Where a rising function crosses zero between two bounds, or the bound nearest to that. Newton's method starts as near
 * to 0 as it may, and gives way to bisection whenever it leaves the bracket or fails to halve its step in two turns.
 */
export function findRoot(probe: Probe, lower: number, upper: number): number {
  let at = Math.min(Math.max(0, lower), upper);
  for (let last = Infinity, beforeLast = Infinity; ; ) {
    const { sign, step } = probe(at);
    if (sign === 0) return at;
    if (sign < 0) lower = at;
    else upper = at;
    const resolution = Number.EPSILON * Math.max(1, Math.abs(at));
    if (Math.abs(step) <= resolution || !(upper - lower > 2 * resolution)) return at;
    const newton = at - step;
    const trusted = newton > lower && newton < upper && Math.abs(step) <= beforeLast / 2;
    // Bisection in asinh, since the bounds may be far and roots seldom are.
    const middle = upper - lower > 1 ? Math.sinh((Math.asinh(lower) + Math.asinh(upper)) / 2) : (lower + upper) / 2;
    const next = trusted ? newton : middle;
    beforeLast = last;
    last = Math.abs(next - at);
    at = next;
  }
}
