import { Random } from "@opt/problems";

export interface Instance {
  points: number[][];
  radii: number[];
}

export const fill = <T>(length: number, make: (index: number) => T): T[] => Array.from({ length }, (_, i) => make(i));

export const between = (a: ArrayLike<number>, b: ArrayLike<number>): number =>
  Math.hypot(...Array.from(a, (value, j) => value - b[j]));

/** The radius that a ball around `center` needs. */
export const reachOf = ({ points, radii }: Instance, center: ArrayLike<number>): number =>
  points.reduce((most, point, i) => Math.max(most, between(point, center) + radii[i]), -Infinity);

/** Draws for one instance. */
export class Draw {
  private readonly random: Random;

  constructor(seed: number) {
    this.random = new Random(seed);
  }

  uniform = (): number => this.random.uniform();
  below = (limit: number): number => Math.floor(limit * this.uniform());
  normal = (): number => this.random.normal();
  point = (n: number): number[] => fill(n, this.normal);
  cloud = (m: number, n: number): number[][] => fill(m, () => this.point(n));

  direction(n: number): number[] {
    const point = this.point(n);
    const length = Math.hypot(...point);
    return point.map((value) => value / length);
  }

  /** Zeros, or sizes of one order. */
  radii(m: number): number[] {
    const size = [0, 0, 0.1, 1, 3][this.below(5)];
    return fill(m, () => size * this.uniform());
  }
}

type Family = (draw: Draw, m: number, n: number) => Instance;

const bare = (points: number[][]): Instance => ({ points, radii: points.map(() => 0) });

/** Points of a flat of dimension k, blurred by `noise`. */
function inFlat(draw: Draw, points: number[][], n: number, noise: number): number[][] {
  const [shift, ...axes] = draw.cloud(points[0].length + 1, n);
  return points.map((p) => shift.map((s, j) => p.reduce((v, c, k) => v + c * axes[k][j], s) + noise * draw.normal()));
}

export const FAMILIES: Record<string, Family> = {
  gaussian: (draw, m, n) => ({ points: draw.cloud(m, n), radii: draw.radii(m) }),
  duplicates(draw, m, n) {
    const few = 1 + draw.below(5);
    const [points, radii] = [draw.cloud(few, n), draw.radii(few)];
    const picks = fill(m, () => draw.below(few));
    return { points: picks.map((k) => points[k]), radii: picks.map((k) => radii[draw.below(4) ? k : 0]) };
  },
  "near duplicates"(draw, m, n) {
    const { points, radii } = FAMILIES.duplicates(draw, m, n);
    const noise = 10 ** -(6 + draw.below(11));
    return { points: points.map((p) => p.map((v) => v + noise * draw.normal())), radii };
  },
  nested(draw, m, n) {
    // Each lies inside an earlier one, often touching it.
    const points = draw.cloud(1 + draw.below(3), n);
    const radii = [2, 1.5, 1].slice(0, points.length);
    while (points.length < m) {
      const parent = draw.below(points.length);
      const radius = radii[parent] * draw.uniform();
      const shift = (radii[parent] - radius) * [0, 1, draw.uniform()][draw.below(3)];
      points.push(draw.direction(n).map((v, j) => points[parent][j] + shift * v));
      radii.push(radius);
    }
    return { points: points.reverse(), radii: radii.reverse() };
  },
  "barely protruding"(draw, m, n) {
    const excess = 10 ** -draw.below(15);
    const radii = [...fill(m, draw.uniform), 1];
    const points = radii.map((r) => draw.direction(n).map((v) => v * (1 - r) * (1 + excess * draw.normal())));
    return { points, radii };
  },
  collinear: (draw, m, n) => ({ points: inFlat(draw, draw.cloud(m, 1), n, 0), radii: draw.radii(m) }),
  "nearly flat"(draw, m, n) {
    const points = inFlat(draw, draw.cloud(m, 1 + draw.below(n)), n, 10 ** -(4 + draw.below(13)));
    return { points, radii: draw.radii(m) };
  },
  cospherical: (draw, m, n) => bare(fill(m, () => draw.direction(n))),
  "nearly cospherical"(draw, m, n) {
    const noise = 10 ** -(6 + draw.below(10));
    return bare(fill(m, () => draw.direction(n).map((v) => v + noise * draw.normal())));
  },
  "cospherical in a flat"(draw, m, n) {
    const k = 1 + draw.below(n);
    const [mirror, noise] = [draw.direction(n), draw.below(2) * 10 ** -(5 + draw.below(11))];
    const points = fill(m, () => [...draw.direction(k), ...fill(n - k, () => noise * draw.normal())]);
    const along = (p: number[]): number => p.reduce((total, v, j) => total + v * mirror[j], 0);
    return bare(points.map((p) => p.map((v, j) => v - 2 * along(p) * mirror[j])));
  },
  "all touching"(draw, m, n) {
    const radii = fill(m, draw.uniform);
    return { points: radii.map((r) => draw.direction(n).map((v) => v * (1 - r))), radii };
  },
  "nested along a line"(draw, m, n) {
    const [axis, noise] = [draw.direction(n), draw.below(3) && 10 ** -(4 + draw.below(13))];
    const radii = fill(m, draw.uniform);
    const places = radii.map((r) => (draw.below(4) ? 1 - r : r - 1));
    return { points: places.map((place) => axis.map((v) => v * place + noise * draw.normal())), radii };
  },
  "cube vertices": (draw, m, n) => bare(fill(m, () => fill(n, () => draw.below(2)))),
  lattice: (draw, m, n) => ({
    points: fill(m, () => fill(n, () => draw.below(4))),
    radii: fill(m, () => draw.below(3)),
  }),
  "far from the origin"(draw, m, n) {
    const { points, radii } = FAMILIES[draw.below(2) ? "gaussian" : "cospherical"](draw, m, n);
    return { points: points.map((p) => p.map((v) => v + 1e9)), radii };
  },
  "radii from 1e3 to 5e12"(draw, m, n) {
    const size = (): number => 1e3 * 5e9 ** draw.uniform();
    const spread = draw.below(2) ? size : () => 5e12;
    const points = fill(m + 2, () => draw.point(n)).map((p) => {
      const length = spread();
      return p.map((v) => v * length);
    });
    return { points, radii: [1e3, ...fill(m, size), 5e12] };
  },
  "vast balls that nearly touch"(draw, m, n) {
    const radii = fill(m, () => 1e3 * 5e9 ** draw.uniform());
    return { points: radii.map((r) => draw.direction(n).map((v) => v * (r + 1e3 * draw.normal()))), radii };
  },
  "uneven axes"(draw, m, n) {
    const units = fill(n, () => 10 ** (draw.below(13) - 6));
    return { points: draw.cloud(m, n).map((p) => p.map((v, j) => v * units[j])), radii: draw.radii(m) };
  },
};

export function instanceOf(family: string, seed: number, most = 40, dimensions = 6): Instance {
  const draw = new Draw(seed);
  return FAMILIES[family](draw, 1 + draw.below(most), 1 + draw.below(dimensions));
}

/**
 * An independent answer: the least radius that the central-cut ellipsoid method finds, with radii of either sign.
 * The ellipsoid is {x + Bu : ‖u‖ ≤ 1}. An idle extra coordinate lets the same formulas serve on a line.
 */
export function ellipsoidRadius({ points: given, radii }: Instance): number {
  const anchor = given[radii.indexOf(Math.max(...radii))];
  const points = given.map((p) => [...p.map((v, j) => v - anchor[j]), 0]);
  const n = points[0].length;
  const x = fill(n, () => 0);
  const size = 2 * (reachOf({ points, radii }, x) - Math.max(...radii));
  const B = fill(n, (i) => fill(n, (j) => (i === j ? size : 0)));
  let best = Infinity;
  for (let round = 0; round < 70 * n * n; round++) {
    const reaches = points.map((p, i) => Math.sqrt(p.reduce((s, v, j) => s + (v - x[j]) ** 2, 0)) + radii[i]);
    const worst = Math.max(...reaches);
    best = Math.min(best, worst);
    const p = points[reaches.indexOf(worst)];
    const image = fill(n, (j) => B.reduce((s, row, i) => s + row[j] * (x[i] - p[i]), 0));
    const length = Math.hypot(...image);
    if (!(length > 0)) break;
    B.forEach((row, i) => {
      const move = row.reduce((s, v, j) => s + v * image[j], 0) / length;
      x[i] -= move / (n + 1);
      const swell = n / Math.sqrt(n * n - 1);
      for (let j = 0; j < n; j++) row[j] = swell * row[j] + ((n / (n + 1) - swell) * move * image[j]) / length;
    });
  }
  return best;
}
