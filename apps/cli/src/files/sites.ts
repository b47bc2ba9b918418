import type { FacilityProblem } from "@opt/all";
import { quote } from "@opt/io/internal";
import type { CsvFlags } from "../csv/flags.js";
import { CommandError } from "../errors.js";
import { warn } from "../terminal.js";
import { inputName } from "./input.js";
import { loadTable } from "./table.js";

export interface SiteFlags extends CsvFlags {
  /** A number, or the name of a column. */
  openingCost?: string;
  demand?: string;
}

const NOT_A_COORDINATE = /cost|price|demand|weight|population/i;
const DEGREES = /^(lat|latitude|lon|lng|long|longitude)$/i;

/** Reads a table of points, each of which is a client and a possible site. */
export async function loadSites(
  path: string,
  openingCost: string,
  flags: SiteFlags,
): Promise<{ problem: FacilityProblem; lines: Int32Array }> {
  const file = inputName(path);
  const wanted = openingCost.trim().normalize();
  const uniform = wanted === "" ? Number.NaN : Number(wanted);
  const isColumn = Number.isNaN(uniform);
  if (!isColumn && !(uniform >= 0 && uniform < Infinity)) {
    throw new CommandError(`--opening-cost must be a finite number, at least 0, got ${wanted}`);
  }
  const { names, values, lines, special } = await loadTable(
    path,
    isColumn && flags.columns ? { ...flags, columns: [...flags.columns, wanted] } : flags,
    flags.demand === undefined ? undefined : { flag: "--demand", column: flags.demand },
  );
  const alike = isColumn ? names.filter((name) => name.toLowerCase() === wanted.toLowerCase()) : [];
  if (isColumn && alike.length !== 1) {
    const choices = names.map(quote).join(", ");
    throw new CommandError(`${file}: --opening-cost ${quote(wanted)} must be a number, or name just one of ${choices}`);
  }
  const costColumn = names.indexOf(alike[0]);
  const axes = [...names.keys()].filter((k) => k !== costColumn);
  if (axes.length === 0) throw new CommandError(`${file}: no column of coordinates is left`);
  const suspect = flags.columns ? undefined : axes.map((k) => names[k]).find((name) => NOT_A_COORDINATE.test(name));
  if (suspect) warn(`${file}: ${quote(suspect)} is used as a coordinate; see --opening-cost, --demand and --exclude`);
  if (axes.some((k) => DEGREES.test(names[k]))) warn(`${file}: degrees are used as if they were lengths on a plane`);

  const requireNonnegative = (column: Float64Array, place: string, noun: string): Float64Array => {
    const i = column.findIndex((value) => value < 0);
    if (i < 0) return column;
    throw new CommandError(`${file}: line ${lines[i]}, ${place}: ${noun} must be at least 0, got ${column[i]}`);
  };
  const cell = (i: number, k: number): number => values[i * names.length + k];
  const costs = Float64Array.from(lines, (_, i) => (isColumn ? cell(i, costColumn) : uniform));
  const problem = {
    clients: Array.from(lines, (_, i) => axes.map((k) => cell(i, k))),
    openingCosts: requireNonnegative(costs, `column ${quote(wanted)}`, "an opening cost"),
    demands: special && requireNonnegative(special.values, special.place, "a demand"),
  };
  return { problem, lines };
}
