import { InputError } from "@opt/linalg";
import { describe, requireCount, requireKnownKeys, requireList } from "@opt/linalg/internal";
import { EXACT_FIELDS, type ExactEntries, type ExactValues } from "./types.js";

function toIndices(input: unknown, field: string, length: number): number[] {
  const list = Array.from(requireList(input, field, length)) as number[];
  const bad = list.findIndex((index) => !(Number.isInteger(index) && index >= 0));
  if (bad >= 0) requireCount(list[bad], `${field}[${bad}]`);
  return list;
}

function toEntries(input: ExactEntries, field: string, isMatrix: boolean): ExactEntries {
  requireKnownKeys(input, field, isMatrix ? ["index", "column", "values"] : ["index", "values"]);
  const values = Array.from(requireList(input.values, `${field}.values`)) as string[];
  const bad = values.findIndex((value) => typeof value !== "string");
  if (bad >= 0) throw new InputError(`${field}.values[${bad}]`, `must be a string, got ${describe(values[bad])}`);
  return {
    index: toIndices(input.index, `${field}.index`, values.length),
    ...(isMatrix && { column: toIndices(input.column, `${field}.column`, values.length) }),
    values,
  };
}

/** A copy, with its shape checked. The strings are read only by those who need them. */
export function toExactValues(input: ExactValues): ExactValues {
  requireKnownKeys(input, "exact", EXACT_FIELDS);
  const table: ExactValues = {};
  for (const field of EXACT_FIELDS) {
    const entries = input[field];
    if (entries !== undefined) table[field] = toEntries(entries, `exact.${field}`, field === "A" || field === "G");
  }
  return table;
}
