import { InputError, UnsupportedError } from "@opt/core";
import { Rational } from "@opt/linalg/exact";
import { describe, isList, isRecord, requireCount } from "@opt/linalg/internal";
import { Output } from "../text/output.js";
import type { Source } from "../text/source.js";
import { parseJson } from "./syntax.js";

export type DocumentFormat = "opt-problem" | "opt-result";

/** The version that is written, and the latest that is read. Every earlier one must stay readable. */
const VERSION = 1;

/** JSON has no numbers for these, so they are written as strings. */
const NON_FINITE = new Map<unknown, number>([
  ["Infinity", Infinity],
  ["-Infinity", -Infinity],
  ["NaN", Number.NaN],
]);

/** The number that a JSON value stands for. Any other value is left for validation to name. */
export function reviveNumber(value: unknown): unknown {
  return typeof value === "string" ? (NON_FINITE.get(value) ?? value) : value;
}

/** The fields of a document, without `format` and `version`, which a file written by hand may leave out. */
export function readDocument(source: Source, wanted: DocumentFormat): Record<string, unknown> {
  const document = parseJson(source);
  if (!isRecord(document) || isList(document)) {
    throw new InputError("file", `must hold a JSON object, got ${describe(document)}`);
  }
  const { format = wanted, version = VERSION, ...fields } = document;
  if (format !== wanted) throw new InputError("format", `must be "${wanted}", got ${describe(format)}`);
  if (requireCount(version, "version", 1) > VERSION) {
    const advice = `this release reads up to version ${VERSION}, so upgrade @opt/io`;
    throw new UnsupportedError(`${wanted} version ${version}`, `the file is ${wanted} version ${version}; ${advice}`);
  }
  return fields;
}

function writeValue(output: Output, value: unknown): void {
  if (typeof value === "number") {
    output.write(!Number.isFinite(value) ? `"${value}"` : Object.is(value, -0) ? "-0" : String(value));
  } else if (isList(value)) {
    output.write("[");
    for (let k = 0; k < value.length; k++) {
      if (k > 0) output.write(", ");
      writeValue(output, value[k]);
    }
    output.write("]");
  } else if (value instanceof Rational) output.write(`"${value}"`);
  else if (isRecord(value)) writeFields(output, value, "{ ", ", ", " }");
  else output.write(JSON.stringify(value).replace(/[\x7f-\x9f]/g, (c) => `\\u00${c.charCodeAt(0).toString(16)}`));
}

function writeFields(output: Output, record: object, opening: string, separator: string, closing: string): void {
  const fields = Object.entries(record).filter(([, value]) => value !== undefined);
  if (fields.length === 0) output.write(opening);
  for (const [k, [key, value]] of fields.entries()) {
    output.write(`${k === 0 ? opening : separator}"${key}": `);
    writeValue(output, value);
  }
  output.write(closing);
}

/** JSON with a line for each field. The fields must have been validated. */
export function writeDocument(format: DocumentFormat, fields: object): string {
  const output = new Output();
  writeFields(output, { format, version: VERSION, ...fields }, "{\n  ", ",\n  ", "\n}\n");
  return output.text();
}
