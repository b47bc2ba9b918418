// Programs that are strongly feasible on both sides, and whose optimum tells whether one side of another is.
import type { SparseMatrix } from "@opt/linalg";
import { concatenate, sideBySide, stack, transpose, zeroMatrix } from "@opt/linalg/internal";
import { RowSpace } from "../frame/row-space.js";
import { mix, scaled } from "../frame/vectors.js";
import { asColumn } from "../interior/system.js";
import type { StandardForm, Triple } from "../standard/form.js";

export interface Auxiliary {
  form: StandardForm;
  /** From its optimum: (x, τ) or (y, τ), which is interior if anything is. */
  inside(optimum: Triple): Float64Array;
  /** From its optimum: the y or x that is otherwise an improving ray or a reducing direction. */
  direction(optimum: Triple): Float64Array;
}

/** `elements` with the given rows below, and then the given columns beside. */
function bordered(elements: SparseMatrix, below: (Float64Array | undefined)[], beside: Float64Array[]): SparseMatrix {
  const rows = below.map((row) => (row ? transpose(asColumn(row)) : zeroMatrix(1, elements.columns)));
  return beside.map(asColumn).reduce(sideBySide, rows.reduce(stack, elements));
}

/**
 * For (P), Kanoh and Yoshise's Proposition 4.3. With d = (b − Ae)/(1 + rank), minimise α over (s, α, β, γ) with
 * As + αd − γb = d and ⟨e, s⟩ − α + β + γ = 0. The value is 1 if (P) has no interior point, and otherwise less.
 */
export function primalStatusForm({ space: cone, rows, b }: StandardForm): Auxiliary {
  const { identity: e, rank, size: n } = cone;
  const space = cone.extended(3);
  const d = scaled(1 / (1 + rank), mix(1, b, -1, rows.measure(e)));
  const elements = bordered(rows.elements, [d, undefined, scaled(-1, b)], [concatenate(e, [-1, 1, 1])]);
  return {
    form: {
      space,
      rows: new RowSpace(space, elements),
      b: concatenate(d, [0]),
      c: concatenate(scaled(0, e), [1, 0, 0]),
    },
    inside({ x }) {
      const shift = (1 - x[n]) / (1 + rank);
      return concatenate(mix(shift, e, 1, x), [x[n + 2] + shift]);
    },
    direction: ({ y }) => y.slice(0, -1),
  };
}

/**
 * For (D), the model of Lourenço, Muramatsu and Tsuchiya. Minimise t over (x, t, w) with A(x − te) = 0,
 * −⟨c, x − te⟩ + t − w = 0 and ⟨e, x⟩ + w = 1. The value is 0 if (D) has no interior point, and otherwise more.
 */
export function dualStatusForm({ space: cone, rows, b, c }: StandardForm): Auxiliary {
  const { identity: e, size: n } = cone;
  const space = cone.extended(2);
  const beside = [concatenate(scaled(-1, c), [1 + cone.inner(c, e), -1]), concatenate(e, [0, 1])];
  const elements = bordered(rows.elements, [scaled(-1, rows.measure(e)), undefined], beside);
  return {
    form: {
      space,
      rows: new RowSpace(space, elements),
      b: concatenate(scaled(0, b), [0, 1]),
      c: concatenate(scaled(0, e), [1, 0]),
    },
    inside: ({ y }) => y.slice(0, -1),
    direction: ({ x }) => x.slice(0, n),
  };
}
