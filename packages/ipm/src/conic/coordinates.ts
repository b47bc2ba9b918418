import { DUAL, isSmall, type Placed } from "./placement.js";

/** The cones in the order of their coordinates. The orthant follows them. */
export interface Runs {
  semidefinite: Placed[];
  smallSecondOrder: Placed[];
  nonsymmetric: Placed[];
  largeSecondOrder: Placed[];
}

export function groupIntoRuns(cones: Placed[]): Runs {
  const isSecondOrder = ({ cone }: Placed): boolean => cone.type.endsWith("second-order");
  return {
    semidefinite: cones.filter(({ cone }) => cone.type === "semidefinite"),
    smallSecondOrder: cones.filter((place) => isSecondOrder(place) && isSmall(place)),
    nonsymmetric: cones.filter((place) => !isSecondOrder(place) && isSmall(place)),
    largeSecondOrder: cones.filter((place) => isSecondOrder(place) && !isSmall(place)),
  };
}

const [PLAIN, OFF_DIAGONAL, FIRST_ROTATED, SECOND_ROTATED] = [0, 1, 2, 3];

/**
 * The change from the rows of G to the method's coordinates, in which semidefinite cones have √2 off the diagonal and
 * rotated cones are plain second-order ones. Then every symmetric cone is its own dual under the dot product.
 */
export class Coordinates {
  /** The coordinate of each row of G. */
  readonly of: Int32Array;
  readonly sideOfRow: Int8Array;
  readonly count: number;
  private readonly kind: Uint8Array;

  constructor(runs: Runs, rows: number) {
    this.of = new Int32Array(rows);
    this.sideOfRow = new Int8Array(rows);
    this.kind = new Uint8Array(rows).fill(PLAIN);
    let count = 0;
    for (const { cone, row, size, side } of Object.values(runs).flat() as Placed[]) {
      for (let i = row; i < row + size; i++) this.of[i] = count++;
      this.sideOfRow.fill(side, row, row + size);
      if (cone.type === "rotated-second-order") this.kind.set([FIRST_ROTATED, SECOND_ROTATED], row);
      if (cone.type !== "semidefinite") continue;
      for (let i = 0, first = row; i < cone.order; first += ++i) this.kind.fill(OFF_DIAGONAL, first, first + i);
    }
    this.count = count;
  }

  /** Passes on a term of the slack that belongs to a row of G: its value on the dual side, its dual on the primal. */
  spread(row: number, value: number, add: (coordinate: number, value: number) => void): void {
    const [at, kind] = [this.of[row], this.kind[row]];
    if (kind === PLAIN) add(at, value);
    else if (kind === OFF_DIAGONAL) add(at, value * (this.sideOfRow[row] === DUAL ? Math.SQRT2 : Math.SQRT1_2));
    else {
      add(at, (kind === FIRST_ROTATED ? value : -value) * Math.SQRT1_2);
      add(kind === FIRST_ROTATED ? at + 1 : at - 1, value * Math.SQRT1_2);
    }
  }

  /** The entry of a primal or dual vector that belongs to a row of G. */
  read(row: number, v: Float64Array): number {
    const at = this.of[row];
    const kind = this.kind[row];
    if (kind === PLAIN) return v[at];
    return (
      Math.SQRT1_2 * (kind === OFF_DIAGONAL ? v[at] : kind === FIRST_ROTATED ? v[at] + v[at + 1] : v[at - 1] - v[at])
    );
  }
}
