import type { CanonicalProblem, Cone } from "@opt/all";
import { coneSize } from "@opt/core/internal";
import { count, formatNumber, formatterFor } from "./figures.js";
import { LONGEST_LISTING, layOut, SHORTLIST } from "./table.js";

/** When a listing is cut, how many entries of each cone stay, unless there are few cones. */
const ENTRIES_PER_CONE = 4;

/** Figures for the rows of G. */
export interface ConeFigures {
  figures: Record<string, Float64Array>;
  /** The heading of the figure whose magnitude decides which cones and entries matter most. */
  rankBy: string;
  /** Whether a cone says nothing if that figure is zero throughout. */
  sparse?: boolean;
}

interface Placed {
  cone: Cone;
  index: number;
  start: number;
  /** The cone's part of the ranking figure. */
  rank: Float64Array;
}

/** Gx + h. */
export function coneValues({ G, h }: CanonicalProblem, x: Float64Array): Float64Array {
  const values = h?.slice() ?? new Float64Array(0);
  if (!G) return values;
  for (let j = 0; j < G.columns; j++) {
    for (let k = G.columnStart[j]; k < G.columnStart[j + 1]; k++) values[G.rowIndex[k]] += G.values[k] * x[j];
  }
  return values;
}

/**
 * The places of the `most` largest magnitudes, in their own order. It does not sort, since a cone may have millions.
 */
function largest(values: Float64Array, most: number): number[] {
  if (values.length <= most) return Array.from(values.keys());
  const best: number[] = [];
  for (let k = 0; k < values.length; k++) {
    let place = best.length;
    while (place > 0 && Math.abs(values[k]) > Math.abs(values[best[place - 1]])) place--;
    if (place === most) continue;
    best.splice(place, 0, k);
    if (best.length > most) best.pop();
  }
  return best.sort((a, b) => a - b);
}

function title({ cone, index }: Placed): string {
  if (cone.type === "semidefinite") return `${index} semidefinite, order ${cone.order}`;
  if ("alpha" in cone) return `${index} ${cone.type}, alpha ${formatNumber(cone.alpha, 4)}`;
  return "size" in cone ? `${index} ${cone.type}, size ${cone.size}` : `${index} ${cone.type}`;
}

/** In a semidefinite cone, the row and column. */
function entryName(cone: Cone, place: number): string {
  if (cone.type !== "semidefinite") return String(place);
  const row = Math.floor((Math.sqrt(8 * place + 1) - 1) / 2);
  return `${row},${place - (row * (row + 1)) / 2}`;
}

/** A table with a line for each entry of each cone; or, if that is too long, for the largest of the largest. */
export function listCones(cones: Cone[], { figures, rankBy, sparse }: ConeFigures, all: boolean): string[] {
  let end = 0;
  const candidates = cones
    .map((cone, index): Placed => {
      const start = end;
      end += coneSize(cone);
      return { cone, index, start, rank: figures[rankBy].subarray(start, end) };
    })
    .filter(({ rank }) => !sparse || rank.some((value) => value !== 0));
  if (candidates.length === 0) return [];
  const entries = candidates.reduce((sum, { rank }) => sum + rank.length, 0);
  const whole = all || entries <= LONGEST_LISTING;
  const peaks = Float64Array.from(candidates, ({ rank }) =>
    rank.reduce((most, value) => Math.max(most, Math.abs(value)), 0),
  );
  const shown = whole ? candidates : largest(peaks, SHORTLIST / ENTRIES_PER_CONE).map((k) => candidates[k]);
  const formatters = Object.values(figures).map(formatterFor);
  const rows = shown.flatMap((placed) =>
    largest(placed.rank, whole ? Infinity : Math.floor(SHORTLIST / shown.length)).map((place, k) => [
      k === 0 ? title(placed) : "",
      entryName(placed.cone, place),
      ...formatters.map((format) => format(placed.start + place)),
    ]),
  );
  const lines = ["", ...layOut([["Cone", "Entry", ...Object.keys(figures)], ...rows], 2)];
  if (whole) return lines;
  const among = `${shown.length} of ${count(candidates.length, "cone")}`;
  return [...lines, `(the largest entries by ${rankBy.toLowerCase()}, in ${among}; --all lists every one)`];
}
