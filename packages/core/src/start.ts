import { InputError } from "@opt/linalg";
import { isRecord, requireList, requireOneOf, toFiniteVector } from "@opt/linalg/internal";
import type { SolverOptions } from "./options.js";
import type { CanonicalProblem } from "./problem/types.js";
import { BASIS_STATUSES, type Basis, type BasisStatus } from "./result.js";

/** A checked copy of the option `start`, as long as the problem. */
export interface Start {
  x: Float64Array;
  rowDuals?: Float64Array;
  coneDuals?: Float64Array;
  basis?: Basis;
}

function requireNoLonger(value: unknown, field: string, length: number): ArrayLike<unknown> {
  const list = requireList(value, field);
  if (list.length <= length) return list;
  throw new InputError(
    field,
    `must have at most ${length} entries, got ${list.length}; a start cannot outlive a removal`,
  );
}

function padded(value: unknown, field: string, length: number): Float64Array {
  const given = toFiniteVector(requireNoLonger(value, field, length), field);
  if (given.length === length) return given;
  const whole = new Float64Array(length);
  whole.set(given);
  return whole;
}

function toStatuses(value: unknown, field: string, length: number, added: BasisStatus): BasisStatus[] {
  const list = requireNoLonger(value, field, length);
  const statuses: BasisStatus[] = [];
  for (let k = 0; k < length; k++) {
    const status = k < list.length ? list[k] : added;
    const isKnown = status === "lower" || status === "basic" || status === "upper";
    statuses.push(isKnown ? status : requireOneOf(status, `${field}[${k}]`, BASIS_STATUSES));
  }
  return statuses;
}

/** A new column starts at a bound, and a new row basic, which leaves the basis as good as it was. */
export function toBasis(basis: unknown, field: string, { A, G }: CanonicalProblem): Basis {
  const { columns, rows, cones = [] } = isRecord(basis) ? basis : ({} as Partial<Basis>);
  return {
    columns: toStatuses(columns, `${field}.columns`, A.columns, "lower"),
    rows: toStatuses(rows, `${field}.rows`, A.rows, "basic"),
    ...(G && { cones: toStatuses(cones, `${field}.cones`, G.rows, "basic") }),
  };
}

export function toStart(start: SolverOptions["start"], problem: CanonicalProblem): Start | undefined {
  if (start === undefined) return undefined;
  const x = padded(isRecord(start) ? start.x : undefined, "options.start.x", problem.A.columns);
  const { rowDuals, coneDuals, basis } = start;
  return {
    x,
    rowDuals: rowDuals === undefined ? undefined : padded(rowDuals, "options.start.rowDuals", problem.A.rows),
    coneDuals: coneDuals === undefined ? undefined : padded(coneDuals, "options.start.coneDuals", problem.G?.rows ?? 0),
    basis: basis === undefined ? undefined : toBasis(basis, "options.start.basis", problem),
  };
}
