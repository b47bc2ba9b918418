import type { CanonicalProblem } from "@opt/core";
import { readMps } from "./mps/read.js";
import { type FileContents, toUtf8 } from "./text/decode.js";
import { Source } from "./text/source.js";

export interface ReadOptions {
  name?: string;
  format?: "mps" | "lp" | "json";
  onWarning?: (message: string) => void;
}

export function readProblem(contents: FileContents, options: ReadOptions = {}): CanonicalProblem {
  const source = new Source(toUtf8(contents));
  const problem = readMps(source);
  for (const message of source.takeWarnings()) options.onWarning?.(message);
  return problem;
}
