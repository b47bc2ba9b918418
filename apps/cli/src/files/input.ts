import { createReadStream, fstatSync, type Stats, statSync } from "node:fs";
import { LimitError, limits } from "@opt/all";
import { CommandError } from "../errors.js";

export function inputName(path: string): string {
  return path === "-" ? "standard input" : path;
}

export function inputStats(path: string): Stats {
  return path === "-" ? fstatSync(0) : statSync(path);
}

function requireWithinLimit(size: number): void {
  if (size > limits.fileBytes) throw new LimitError(`the file is longer than the limit of ${limits.fileBytes} bytes`);
}

/** The bytes of a file, pipe or device. One without an end is given up at the limit. */
export async function readInput(path: string): Promise<Uint8Array> {
  const stats = inputStats(path);
  if (stats.isDirectory()) throw new CommandError(`${inputName(path)}: this is a directory, not a file`);
  requireWithinLimit(stats.size);
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of path === "-" ? process.stdin : createReadStream(path, { highWaterMark: 2 ** 20 })) {
    size += chunk.length;
    requireWithinLimit(size);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks, size);
}
