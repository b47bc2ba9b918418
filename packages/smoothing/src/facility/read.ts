import { ParseError } from "@opt/core";
import { quote, toUtf8 } from "@opt/io/internal";

const NUMBER = /^\+?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/**
 * Reads a file of OR-Library, or one in UflLib's simple format, from its text or its bytes, which may be gzipped.
 * Capacities and demands are passed over: the first do not bind, and the second are already in the service costs.
 */
export function readFacilities(file: string | Uint8Array | ArrayBuffer): {
  openingCosts: Float64Array;
  serviceCosts: Float64Array[];
} {
  const text = new TextDecoder().decode(toUtf8(file));
  // A file from DOS may end with Ctrl-Z.
  const words = /[^\s\cZ]+/g;
  let word: RegExpExecArray | null = null;
  const fail = (wanted: string): never => {
    const lines = text.slice(0, word?.index).split(/\r\n?|\n/);
    const complaint = `expected ${wanted}, found ${word ? quote(word[0]) : "the end of the file"}`;
    throw new ParseError(complaint, lines.length, lines[lines.length - 1].length + 1);
  };
  const next = (wanted: string, accepts = (value: number) => value < Infinity): number => {
    word = words.exec(text);
    // The largest files of OR-Library leave the capacity to the user, with this word in its place.
    if (wanted === "a capacity" && word?.[0] === "capacity") return 0;
    return word && NUMBER.test(word[0]) && accepts(Number(word[0])) ? Number(word[0]) : fail(wanted);
  };
  const title = /^\s*FILE:.*/i.exec(text);
  words.lastIndex = title?.[0].length ?? 0;
  const isSimple = title !== null || /^\s*\d+[ \t]+\d+[ \t]+0[ \t]*[\r\n]/.test(text);
  const isCount = (value: number): boolean => Number.isInteger(value) && value > 0;
  const facilities = next("the number of facilities", isCount);
  const clients = next("the number of clients", isCount);
  if (facilities * clients > text.length) {
    word = null;
    fail(`the costs of ${facilities} facilities and ${clients} clients`);
  }
  const openingCosts = new Float64Array(facilities);
  const serviceCosts = Array.from(openingCosts, () => new Float64Array(clients));
  const cost = (kind: string): number => next(`${kind} cost of at least 0`);
  if (isSimple) next("0, which ends the header", (value) => value === 0);
  for (const [i, row] of serviceCosts.entries()) {
    if (isSimple) next(`the facility's number, ${i + 1}`, (value) => value === i + 1);
    else next("a capacity");
    openingCosts[i] = cost("an opening");
    for (let j = 0; isSimple && j < clients; j++) row[j] = cost("a service");
  }
  for (let j = 0; !isSimple && j < clients; j++) {
    next("a demand");
    for (const row of serviceCosts) row[j] = cost("a service");
  }
  word = words.exec(text);
  if (word) fail(`the end of the file after ${facilities} facilities and ${clients} clients`);
  return { openingCosts, serviceCosts };
}
