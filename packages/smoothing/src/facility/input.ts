import { InputError, LimitError, type MatrixObject, type Vector } from "@opt/linalg";
import { isList, requireKnownKeys, requireList, requireNumber, toFiniteVector } from "@opt/linalg/internal";
import type { FacilityProblem } from "./types.js";

/** A checked problem. The rows may be the caller's own, since a copy would be a sixth of a solve's memory. */
export interface Costs {
  opening: Float64Array;
  /** By facility, then client. */
  service: Vector[];
  clients: number;
}

/** Five tables of this many doubles fill a heap. */
const MAX_PAIRS = 1e8;
/** Squares of costs must not overflow. */
const MAX_COST = 1e100;

function requireCost(value: unknown, field: string): number {
  return requireNumber(value, field, "a number from 0 to 1e100", (cost) => cost >= 0 && cost <= MAX_COST);
}

function toCosts(value: unknown, field: string, length: number): Float64Array {
  if (!isList(value)) return new Float64Array(length).fill(requireCost(value, field));
  return Float64Array.from(requireList(value, field, length), (cost, k) => requireCost(cost, `${field}[${k}]`));
}

/** A list of lists of one length, none of them empty. */
function toRows(value: unknown, field: string, width?: number): Vector[] {
  const rows = Array.from(requireList(value, field)) as Vector[];
  for (const [k, row] of rows.entries()) requireList(row, `${field}[${k}]`, width ?? rows[0]?.length);
  if (!rows[0]?.length) throw new InputError(field, "must not be empty");
  return rows;
}

function toPoints(value: unknown, field: string, dimension?: number): Float64Array[] {
  return toRows(value, field, dimension).map((point, k) => toFiniteVector(point, `${field}[${k}]`));
}

function tabulate(rows: number, columns: number, entry: (i: number, j: number) => number): Vector[] {
  if (rows * columns > MAX_PAIRS) {
    throw new LimitError(`${rows} facilities and ${columns} clients make more than the limit of ${MAX_PAIRS} pairs`);
  }
  return Array.from({ length: rows }, (_, i) => {
    const row = new Float64Array(columns);
    for (let j = 0; j < columns; j++) row[j] = entry(i, j);
    return row;
  });
}

function serviceRows(problem: FacilityProblem): Vector[] {
  if ("clients" in problem) {
    const clients = toPoints(problem.clients, "clients");
    const sites = problem.sites === undefined ? clients : toPoints(problem.sites, "sites", clients[0].length);
    return tabulate(sites.length, clients.length, (i, j) => {
      let sum = 0;
      for (let k = 0; k < sites[i].length; k++) sum += (sites[i][k] - clients[j][k]) ** 2;
      return Math.sqrt(sum);
    });
  }
  const matrix = problem.serviceCosts as MatrixObject;
  return toRows(
    matrix?.get ? tabulate(matrix.rows, matrix.columns, (i, j) => matrix.get(i, j)) : matrix,
    "serviceCosts",
  );
}

export function toCostTable(problem: FacilityProblem): Costs {
  const source = "clients" in Object(problem) ? ["clients", "sites"] : ["serviceCosts"];
  requireKnownKeys(problem, "problem", ["openingCosts", "demands", ...source]);
  const service = serviceRows(problem);
  const clients = service[0].length;
  const demands = problem.demands === undefined ? undefined : toCosts(problem.demands, "demands", clients);
  const served = new Uint8Array(clients);
  for (const [i, row] of service.entries()) {
    for (let j = 0; j < clients; j++) {
      const cost = row[j];
      if (cost === Infinity) continue;
      if (!(typeof cost === "number" && cost >= 0 && cost <= MAX_COST)) requireCost(cost, `serviceCosts[${i}][${j}]`);
      served[j] = 1;
    }
    if (demands) service[i] = demands.map((demand, j) => (row[j] < Infinity ? demand * row[j] : Infinity));
  }
  if (served.includes(0)) throw new InputError("serviceCosts", `lets no facility serve client ${served.indexOf(0)}`);
  return { opening: toCosts(problem.openingCosts, "openingCosts", service.length), service, clients };
}
