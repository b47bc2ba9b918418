import { accessSync, appendFileSync, constants, fstatSync, type Stats, statSync } from "node:fs";
import { sep } from "node:path";
import { gzipSync } from "node:zlib";
import { CommandError, concerning } from "../errors.js";
import { print } from "../terminal.js";
import { inputName, inputStats } from "./input.js";
import { replaceFile, requireReplaceable } from "./replace.js";

export interface Output {
  isStandardOutput: boolean;
  write(text: string): Promise<void>;
}

/** Paths that stand for an open descriptor, whose file belongs to the caller and must not be swapped. */
const DESCRIPTOR = /^\/(dev\/(stdout|stderr|fd\/\d+)|proc\/self\/fd\/\d+)$/;

function isSameFile(a: Stats, b: Stats): boolean {
  return a.ino !== 0 && a.ino === b.ino && a.dev === b.dev;
}

function chooseOutput(path: string, input: Stats): Output {
  if (path === "-") return { isStandardOutput: true, write: print };
  const pack = (text: string): string | Uint8Array => (/\.gz$/i.test(path) ? gzipSync(text) : text);
  const stats = statSync(path, { throwIfNoEntry: false });
  if (stats?.isDirectory() || path.endsWith(sep)) throw new CommandError(`${path}: this is a directory, not a file`);
  if (stats?.isFile() && isSameFile(stats, input)) {
    throw new CommandError(`${path}: this is the input file; choose another name for the output`);
  }
  if (stats && isSameFile(stats, fstatSync(1))) return { isStandardOutput: true, write: (text) => print(pack(text)) };

  const inPlace = stats !== undefined && (!stats.isFile() || DESCRIPTOR.test(path));
  if (inPlace) accessSync(path, constants.W_OK);
  else requireReplaceable(path);
  const put = inPlace ? appendFileSync : replaceFile;
  return { isStandardOutput: false, write: (text) => concerning(`cannot write ${path}`, () => put(path, pack(text))) };
}

/** Finds what is wrong with an output path now, before any long work. Nothing is written until `write`. */
export async function prepareOutput(path: string, inputPath: string): Promise<Output> {
  if (path === "") throw new CommandError("the name of the output file is empty");
  const input = await concerning(inputName(inputPath), () => inputStats(inputPath));
  return concerning(`cannot write ${path}`, () => chooseOutput(path, input));
}
