import { addMultiple, dot, norm, scaled, zeros } from "./vectors.js";

/** A vector as Q·`inside` + `height`·`normal`, where `normal` is a unit vector orthogonal to Q, or zero. */
export interface Split {
  inside: number[];
  height: number;
  normal: number[];
}

/** M = QR for a tall matrix whose columns come and go, each change in O(rows × columns). */
export class ThinQr {
  private readonly q: number[][] = [];
  /** By columns, down to the diagonal. */
  private readonly r: number[][] = [];

  constructor(private readonly rows: number) {}

  /** Qᵀv. */
  project(v: readonly number[]): number[] {
    return this.q.map((column) => dot(column, v));
  }

  /** Qa. */
  expand(a: readonly number[]): number[] {
    const result = zeros(this.rows);
    for (let k = 0; k < a.length; k++) addMultiple(result, a[k], this.q[k]);
    return result;
  }

  /** Gram–Schmidt, twice over, which leaves the normal orthogonal to working precision. */
  split(v: readonly number[]): Split {
    const rest = v.slice();
    const inside = zeros(this.q.length);
    for (let round = 0; round < 2; round++) {
      for (let k = 0; k < inside.length; k++) {
        const part = dot(this.q[k], rest);
        addMultiple(rest, -part, this.q[k]);
        inside[k] += part;
      }
    }
    const height = inside.length < this.rows ? norm(rest) : 0;
    return { inside, height, normal: scaled(height > 0 ? 1 / height : 0, rest) };
  }

  /** Adds the column that was split. */
  append({ inside, height, normal }: Split): void {
    this.q.push(normal);
    this.r.push([...inside, height]);
  }

  /** Deletes column k, and restores the triangle by Givens rotations. */
  remove(k: number): void {
    const { q, r } = this;
    r.splice(k, 1);
    for (let i = k; i < r.length; i++) {
      const length = Math.hypot(r[i][i], r[i][i + 1]);
      const cos = r[i][i] / length;
      const sin = r[i][i + 1] / length;
      for (let j = i; j < r.length; j++) {
        const upper = r[j][i];
        r[j][i] = cos * upper + sin * r[j][i + 1];
        r[j][i + 1] = cos * r[j][i + 1] - sin * upper;
      }
      r[i].pop();
      const [left, right] = [q[i], q[i + 1]];
      for (let j = 0; j < this.rows; j++) {
        const entry = left[j];
        left[j] = cos * entry + sin * right[j];
        right[j] = cos * right[j] - sin * entry;
      }
    }
    q.pop();
  }

  /** Subtracts the first column from the others, then deletes it. In R the subtraction touches only the first row. */
  pivotOnFirst(): void {
    for (let j = 1; j < this.r.length; j++) this.r[j][0] -= this.r[0][0];
    this.remove(0);
  }

  /** R⁻¹b. */
  solve(b: readonly number[]): number[] {
    const x = b.slice();
    for (let j = x.length - 1; j >= 0; j--) {
      const column = this.r[j];
      x[j] /= column[j];
      for (let i = 0; i < j; i++) x[i] -= column[i] * x[j];
    }
    return x;
  }

  /** R⁻ᵀb. */
  solveTransposed(b: readonly number[]): number[] {
    const x = b.slice();
    for (let j = 0; j < x.length; j++) {
      const column = this.r[j];
      for (let i = 0; i < j; i++) x[j] -= column[i] * x[i];
      x[j] /= column[j];
    }
    return x;
  }
}
