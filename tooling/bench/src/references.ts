import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import type { BenchOptions } from "./suites/suite.js";

/** A file of a data set, with its published answer. */
export interface Reference {
  name: string;
  path: string;
  status: string;
  /** NaN where none is published. */
  objective: number;
}

type Row = Record<"name" | "file" | "status" | "objective", string>;

/** The chosen files of the sets, each of which is a folder with a `reference.csv`. */
export function readReferences(sets: readonly string[], { data, files }: BenchOptions): Reference[] {
  if (!data) throw new Error("this suite reads files: name their folder with --data DIR or OPT_DATA");
  const all = sets.flatMap((set) =>
    parse<Row>(readFileSync(join(data, set, "reference.csv")), { columns: true }).map((row) => ({
      name: row.name,
      path: join(data, set, row.file),
      status: row.status,
      objective: Number.parseFloat(row.objective),
    })),
  );
  if (all.length === 0) throw new Error(`${sets.join(" and ")} lists no file`);
  const unknown = files?.find((file) => !all.some(({ name }) => name === file));
  if (unknown !== undefined) throw new Error(`${sets.join(" and ")} has no file named ${unknown}`);
  return all.filter(({ name }) => files?.includes(name) ?? true);
}
