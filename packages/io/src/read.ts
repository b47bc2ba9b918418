import { type CanonicalProblem, InputError } from "@opt/core";
import { describe, requireKnownKeys, requireOneOf } from "@opt/linalg/internal";
import { readCbf } from "./cbf/read.js";
import { readJsonProblem } from "./json/problem.js";
import { readLp } from "./lp/read.js";
import { readMps } from "./mps/read.js";
import { readSdpa } from "./sdpa/read.js";
import { type FileContents, toUtf8, withPlainSpaces } from "./text/decode.js";
import { Source, SPACE } from "./text/source.js";

export type ReadFormat = "mps" | "lp" | "cbf" | "sdpa" | "json";

export interface ReadOptions {
  /**
   * The name of the file, whose extension gives the format: .mps, .qps, .lp, .cbf, .dat-s, .sdpa or .json, and perhaps
   * .gz.
   */
  name?: string;
  /** Overrides `name`. With neither, the format is told from the contents. */
  format?: ReadFormat;
  /** Told of each convention applied that the author of the file may not expect, once the whole file has been read. */
  onWarning?: (message: string) => void;
}

const STAR = 42;

interface Reader {
  /** Matches the name of a file in this format, without its .gz. */
  extension: RegExp;
  /** Matches the start of such a file, after any white space and lines that begin with `*`. */
  opening: RegExp;
  read(source: Source): CanonicalProblem;
}

const READERS: Record<ReadFormat, Reader> = {
  mps: { extension: /\.[mq]ps$/i, opening: /^(name|rows|objsense?|objname)\b/i, read: readMps },
  lp: { extension: /\.lp$/i, opening: /^(\\|(min|max)(imi[sz]e|imum)?\b)/i, read: readLp },
  cbf: { extension: /\.cbf$/i, opening: /^(#|ver\b)/i, read: readCbf },
  sdpa: { extension: /\.(dat-s|sdpa)$/i, opening: /^("|\+?\d+(\s|=|$))/, read: readSdpa },
  json: { extension: /\.json$/i, opening: /^[{[]/, read: readJsonProblem },
};

function checkOptions(options: ReadOptions): void {
  requireKnownKeys(options, "options", ["name", "format", "onWarning"]);
  const { name, format, onWarning } = options;
  if (format !== undefined) requireOneOf(format, "options.format", Object.keys(READERS));
  if (name !== undefined && typeof name !== "string") {
    throw new InputError("options.name", `must be a string, got ${describe(name)}`);
  }
  if (onWarning !== undefined && typeof onWarning !== "function") {
    throw new InputError("options.onWarning", `must be a function, got ${describe(onWarning)}`);
  }
}

/** Readers take control characters for white space, which would hide a block that a failed write left as zeros. */
function refuseZeroBytes(source: Source): void {
  const { bytes } = source;
  const first = bytes.indexOf(0);
  if (first >= 0 && bytes.findLastIndex((byte) => byte > SPACE) > first) {
    throw source.error(first, "expected text, found a zero byte; the file is binary or damaged");
  }
}

function chooseReader(source: Source, { name = "", format }: ReadOptions): Reader {
  if (format) return READERS[format];
  const readers = Object.values(READERS);
  const byName = readers.find(({ extension }) => extension.test(name.replace(/\.gz$/i, "")));
  if (byName) return byName;
  const { bytes } = source;
  let start = 0;
  let hasStarComment = false;
  while (start < bytes.length && (bytes[start] <= SPACE || bytes[start] === STAR)) {
    hasStarComment ||= bytes[start] === STAR;
    start = bytes[start] === STAR ? source.lineEnd(start) : start + 1;
  }
  const byContents = readers.find(({ opening }) => opening.test(source.text(start, start + 16)));
  if (hasStarComment && byContents !== READERS.sdpa) return READERS.mps;
  if (byContents) return byContents;
  const wanted = "the text of an MPS, LP, CBF, SDPA or JSON file (NAME, ROWS, Minimize, Maximize, VER, a count or {)";
  throw source.expected(wanted, start, source.lineEnd(start));
}

/**
 * Reads a problem from the contents of an MPS, CPLEX LP, CBF, sparse SDPA or JSON file. Bytes may be gzipped, and in
 * UTF-8, UTF-16 or Latin-1. A malformed file throws `ParseError`, and one with a feature that `Problem` lacks
 * `UnsupportedError`.
 */
export function readProblem(contents: FileContents, options: ReadOptions = {}): CanonicalProblem {
  checkOptions(options);
  const original = new Source(toUtf8(contents));
  refuseZeroBytes(original);
  const reader = chooseReader(original, options);
  const source = reader === READERS.json ? original : new Source(withPlainSpaces(original.bytes));
  const problem = reader.read(source);
  for (const message of source.takeWarnings()) options.onWarning?.(message);
  return problem;
}
