import { useEffect, useState } from "preact/hooks";

/** The distance left falls by a factor of e in this time. */
const EASE_MS = 110;

/** A number that follows `target` smoothly, or at once for those who ask for less motion. */
export function useGlide(target: number): number {
  const [value, setValue] = useState(target);
  useEffect(() => {
    if (value === target) return;
    const start = performance.now();
    const frame = requestAnimationFrame(() => {
      const left = (value - target) * Math.exp((start - performance.now()) / EASE_MS);
      const isThere = Math.abs(left) < 0.01 || matchMedia("(prefers-reduced-motion)").matches;
      setValue(isThere ? target : target + left);
    });
    return () => cancelAnimationFrame(frame);
  }, [value, target]);
  return value;
}
