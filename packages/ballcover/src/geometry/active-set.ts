import { type Split, ThinQr } from "./thin-qr.js";
import { addMultiple, difference, distance, norm, sum, zeros } from "./vectors.js";

/** One of the given balls, in the coordinates of the `Cloud`. */
export interface Ball {
  readonly index: number;
  readonly center: readonly number[];
  readonly radius: number;
}

export interface Member extends Ball {
  /** Its coefficient π in x = Σπᵢpᵢ. The primal method sets it only once x is in the affine hull. */
  weight: number;
}

/** A height below this share of the vector's length is taken for rounding. */
const FLAT = 2e-14;
/** The base is replaced when another member is this many times nearer to x. */
const FAR = 4;

/**
 * The current ball (x, z) and the affinely independent balls S that it touches from outside: ‖x − pᵢ‖ + rᵢ = z.
 * The first member is the base, and `qr` factorises M = [p₂ − p₁, …, pₛ − p₁].
 */
export class ActiveSet {
  members: Member[] = [];
  qr: ThinQr;
  x: number[];
  z: number;

  constructor(first: Ball) {
    this.qr = new ThinQr(first.center.length);
    this.x = first.center.slice();
    this.z = first.radius;
    this.members.push({ index: first.index, center: first.center, radius: first.radius, weight: 1 });
  }

  get base(): Member {
    return this.members[0];
  }

  /** Makes this ball the whole set, and the current ball. */
  collapseTo(ball: Ball): void {
    ({ members: this.members, qr: this.qr, x: this.x, z: this.z } = new ActiveSet(ball));
  }

  has(index: number): boolean {
    return this.members.some((member) => member.index === index);
  }

  /** The point's place relative to the affine hull of the centres. */
  locate(point: readonly number[]): Split {
    return this.qr.split(difference(point, this.base.center));
  }

  /** The coefficients, one for each member, that add up to `total` and combine the centres to total·p₁ + Q·inside. */
  coefficients(inside: readonly number[], total: number): number[] {
    const rest = this.qr.solve(inside);
    return [total - sum(rest), ...rest];
  }

  add(ball: Ball, weight: number, place: Split = this.locate(ball.center)): void {
    this.qr.append(place);
    this.members.push({ index: ball.index, center: ball.center, radius: ball.radius, weight });
  }

  /** Removes the kth of two or more members. */
  drop(k: number): void {
    if (k === 0) this.qr.pivotOnFirst();
    else this.qr.remove(k - 1);
    this.members.splice(k, 1);
  }

  /**
   * Errors are in proportion to the distance from x to the base, which would swamp a much nearer member. The nearest
   * is the largest, so this restores Dearing and Cawood's order by radius, but only when it matters.
   */
  rebaseIfFar(): void {
    const reach = this.z - this.base.radius;
    if (!this.members.some(({ radius }) => FAR * (this.z - radius) < reach)) return;
    const [first, ...others] = this.members.toSorted((a, b) => b.radius - a.radius);
    this.members = [first];
    this.qr = new ThinQr(this.x.length);
    for (const member of others) this.add(member, member.weight);
  }

  /** Whether rounding has cost more than `tolerance` in contact or in Σπᵢ(pᵢ − x) = 0, relative to the distances. */
  hasDrifted(tolerance: number): boolean {
    const imbalance = zeros(this.x.length);
    let spread = 0;
    for (const { center, radius, weight } of this.members) {
      const length = distance(center, this.x);
      if (!(Math.abs(length + radius - this.z) <= tolerance * length)) return true;
      addMultiple(imbalance, weight, difference(center, this.x));
      spread += weight * length;
    }
    return !(norm(imbalance) <= tolerance * spread);
  }
}

/** Whether a point lies in the affine hull, as far as rounding can tell. */
export function isInHull({ inside, height }: Split): boolean {
  return height <= FLAT * norm(inside);
}
