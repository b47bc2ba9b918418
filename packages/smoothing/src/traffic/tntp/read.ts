// The formats of the Transportation Networks for Research collection.
import { InputError, ParseError } from "@opt/core";
import { requireKnownKeys } from "@opt/linalg/internal";
import { requireNonnegative } from "../../methods/run.js";
import type { RoadLink, RoadNetwork, Trip } from "../types.js";
import { type TntpFile, TntpLines } from "./lines.js";

const NODES = "NUMBER OF NODES";
const LINKS = "NUMBER OF LINKS";
const ZONES = "NUMBER OF ZONES";
const FIRST_THROUGH = "FIRST THRU NODE";
const TOTAL = "TOTAL OD FLOW";
const TOLL = "TOLL FACTOR";
const DISTANCE = "DISTANCE FACTOR";

/** The columns after the two nodes. The last two, and the link type after them, may be missing. */
const COLUMNS = ["capacity", "length", "free-flow time", "B", "power", "speed", "toll"];

/**
 * Reads a `_net.tntp` file. Each link's `fixedCost` is `tollWeight` × toll + `distanceWeight` × length. The weights
 * default to the file's `<TOLL FACTOR>` and `<DISTANCE FACTOR>`, and then to 0.
 */
export function readTntpNetwork(
  file: TntpFile,
  options: { tollWeight?: number; distanceWeight?: number } = {},
): RoadNetwork {
  requireKnownKeys(options, "options", ["tollWeight", "distanceWeight"]);
  const lines = new TntpLines(file, [NODES, LINKS, FIRST_THROUGH, TOLL, DISTANCE]);
  const tag = (name: string): number => lines.tags.get(name)?.value ?? 0;
  const links: RoadLink[] = [];
  while (lines.next()) {
    if (/^origin/i.test(lines.fields[0])) throw lines.expected(0, "a link (is this the file of trips?)");
    const [from, to] = [lines.node(0, NODES), lines.node(1, NODES)];
    const [capacity, length, freeTime, alpha, power, , toll] = COLUMNS.map((name, k) =>
      k > 4 && k + 2 >= lines.fields.length ? 0 : lines.amount(k + 2, `the ${name}`),
    );
    if (lines.fields.length > 10) throw lines.expected(10, "the end of the link after 10 fields");
    if (capacity === 0 && alpha > 0) throw lines.expected(2, "a positive capacity");
    if (power > 0 && power < 1) throw lines.expected(6, "a power of 0, or at least 1");
    const fixedCost =
      toll * requireNonnegative(options.tollWeight ?? tag(TOLL), "options.tollWeight") +
      length * requireNonnegative(options.distanceWeight ?? tag(DISTANCE), "options.distanceWeight");
    links.push({ from, to, capacity: capacity || Infinity, freeTime, alpha, power, fixedCost });
  }
  const stated = lines.tags.get(LINKS);
  if (stated && stated.value !== links.length) {
    throw new ParseError(`<${LINKS}> is ${stated.value}, but the file has ${links.length}`, stated.line, 1);
  }
  if (links.length === 0) throw new InputError("file", "has no links");
  const nodes = new Set(links.flatMap(({ from, to }) => [from as number, to as number]));
  const firstThrough = tag(FIRST_THROUGH);
  return { links, terminals: [...nodes].filter((node) => firstThrough > 1 && node < firstThrough) };
}

/** Reads a `_trips.tntp` file, without its zeros. `onWarning` hears if the trips do not add up to the stated total. */
export function readTntpTrips(file: TntpFile, options: { onWarning?: (message: string) => void } = {}): Trip[] {
  requireKnownKeys(options, "options", ["onWarning"]);
  const lines = new TntpLines(file, [ZONES, TOTAL]);
  const trips: Trip[] = [];
  let from: number | undefined;
  let total = 0;
  while (lines.next()) {
    for (let k = 0; k < lines.fields.length; ) {
      if (/^origin$/i.test(lines.fields[k])) {
        from = lines.node(k + 1, ZONES);
        k += 2;
        continue;
      }
      if (from === undefined) throw lines.expected(k, '"Origin", as in a file of trips');
      const to = lines.node(k, ZONES);
      if (lines.fields[k + 1] !== ":") throw lines.expected(k + 1, '":" after the destination');
      const demand = lines.amount(k + 2, "the demand");
      if (demand > 0) trips.push({ from, to, demand });
      total += demand;
      k += 3;
    }
  }
  if (from === undefined) throw new InputError("file", "has no trips");
  const stated = lines.tags.get(TOTAL);
  if (stated && Math.abs(total - stated.value) > 1e-4 * total) {
    const sum = Number(total.toPrecision(10));
    options.onWarning?.(`line ${stated.line}: <${TOTAL}> is ${stated.value}, but the trips add up to ${sum}`);
  }
  return trips;
}
