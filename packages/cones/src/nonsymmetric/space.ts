// Arithmetic in three dimensions, on arrays that the caller owns. Matrices are row-major.

export type Triple = Float64Array;

export const triple = (): Triple => new Float64Array(3);

export function put(out: Triple, x: number, y: number, z: number): Triple {
  out[0] = x;
  out[1] = y;
  out[2] = z;
  return out;
}

export const dot = (a: Triple, b: Triple): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

/** out ← αa + βb. Here and below, `out` may be an argument. */
export function mix(alpha: number, a: Triple, beta: number, b: Triple, out: Triple): Triple {
  return put(out, alpha * a[0] + beta * b[0], alpha * a[1] + beta * b[1], alpha * a[2] + beta * b[2]);
}

export function stretch(alpha: number, a: Triple, out: Triple): Triple {
  return put(out, alpha * a[0], alpha * a[1], alpha * a[2]);
}

export function cross(a: Triple, b: Triple, out: Triple): Triple {
  return put(out, a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]);
}

/** out ← M·v for the matrix that starts at M[at]. */
export function times(M: Float64Array, at: number, v: Triple, out: Triple): Triple {
  const x = M[at] * v[0] + M[at + 1] * v[1] + M[at + 2] * v[2];
  const y = M[at + 3] * v[0] + M[at + 4] * v[1] + M[at + 5] * v[2];
  return put(out, x, y, M[at + 6] * v[0] + M[at + 7] * v[1] + M[at + 8] * v[2]);
}

export function transposeTimes(M: Float64Array, at: number, v: Triple, out: Triple): Triple {
  const x = M[at] * v[0] + M[at + 3] * v[1] + M[at + 6] * v[2];
  const y = M[at + 1] * v[0] + M[at + 4] * v[1] + M[at + 7] * v[2];
  return put(out, x, y, M[at + 2] * v[0] + M[at + 5] * v[1] + M[at + 8] * v[2]);
}

/** out ← R⁻¹v for an upper triangle. */
export function solveUpper(R: Float64Array, at: number, v: Triple, out: Triple): Triple {
  const z = v[2] / R[at + 8];
  const y = (v[1] - R[at + 5] * z) / R[at + 4];
  return put(out, (v[0] - R[at + 1] * y - R[at + 2] * z) / R[at], y, z);
}

/** out ← R⁻ᵀv. */
export function solveUpperTransposed(R: Float64Array, at: number, v: Triple, out: Triple): Triple {
  const x = v[0] / R[at];
  const y = (v[1] - R[at + 1] * x) / R[at + 4];
  return put(out, x, y, (v[2] - R[at + 2] * x - R[at + 5] * y) / R[at + 8]);
}

/** RᵀR ← RᵀR + vvᵀ by Givens rotations. Destroys v. */
export function rotateIn(R: Float64Array, at: number, v: Triple): void {
  for (let i = 0; i < 3; i++) {
    if (v[i] === 0) continue;
    const row = at + 3 * i;
    const length = Math.sqrt(R[row + i] ** 2 + v[i] ** 2);
    const cosine = R[row + i] / length;
    const sine = v[i] / length;
    R[row + i] = length;
    for (let j = i + 1; j < 3; j++) {
      const above = R[row + j];
      R[row + j] = cosine * above + sine * v[j];
      v[j] = cosine * v[j] - sine * above;
    }
  }
}
