import type { Parts, Point } from "./moreau.js";
import { findRoot } from "./root.js";

/** A smaller third entry is far below the rounding of the others, and so is a share of it below exp(−REACH). */
const NEGLIGIBLE = 1e-40;
const REACH = 400;

/** The positive root of t·(t − x) = c, without cancellation. */
function positiveRoot(x: number, c: number): number {
  const larger = (Math.abs(x) + Math.sqrt(x * x + 4 * c)) / 2;
  return x >= 0 ? larger : c / larger;
}

/**
 * Splits v = (x, y, z) by the cone x^α·y^β ≥ |z|, where β = 1 − α. If the parts share |z| as r + m, the one in the cone
 * is (p, q, ±r) with p·(p − x) = αrm and q·(q − y) = βrm, and r = p^α·q^β is left to solve (Hien, "Differential
 * properties of Euclidean projection onto power cone"). The unknown here is log(r/m): either share may be tiny, and
 * both must be known to full precision.
 */
export function splitByPower(v: Point, alpha: number): Parts {
  const [x, y, z] = v;
  const beta = 1 - alpha;
  const [height, sign] = [Math.abs(z), Math.sign(z)];
  const [xAbove, yAbove, xBelow, yBelow] = [Math.max(x, 0), Math.max(y, 0), Math.min(x, 0), Math.min(y, 0)];
  const room = xAbove ** alpha * yAbove ** beta;
  const polarRoom = (Math.abs(xBelow) / alpha) ** alpha * (Math.abs(yBelow) / beta) ** beta;
  if (height <= Math.max(room, polarRoom, NEGLIGIBLE)) {
    return {
      cone: [xAbove, yAbove, sign * Math.min(height, room)],
      polar: [xBelow, yBelow, sign * Math.min(height, polarRoom)],
    };
  }

  const share = (logRatio: number): number => height / (1 + Math.exp(-logRatio));
  const logRatio = findRoot(
    (logRatio) => {
      const [r, m] = [share(logRatio), share(-logRatio)];
      const [p, q] = [positiveRoot(x, alpha * r * m), positiveRoot(y, beta * r * m)];
      const value = alpha * Math.log(r / p) + beta * Math.log(r / q);
      const alongX = (alpha * (((alpha * r * m) / p) * r + p * m)) / (2 * p - x);
      const alongY = (beta * (((beta * r * m) / q) * r + q * m)) / (2 * q - y);
      return { sign: value, step: (value * height) / (alongX + alongY) };
    },
    -REACH,
    REACH,
  );
  const [r, m] = [share(logRatio), share(-logRatio)];
  return {
    cone: [positiveRoot(x, alpha * r * m), positiveRoot(y, beta * r * m), sign * r],
    polar: [-positiveRoot(-x, alpha * r * m), -positiveRoot(-y, beta * r * m), sign * m],
  };
}
