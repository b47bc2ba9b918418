import { Random } from "./random.js";

export interface FacilityCosts {
  openingCosts: Float64Array;
  /** By facility, then client. */
  serviceCosts: Float64Array[];
}

/**
 * The instances of Eleutério's thesis, after Barahona and Chudak: n points of the unit square, each a client and a site
 * that opens for √n/`divisor`. Costs are multiplied by 10⁴ and rounded.
 */
export function planarFacilities(n: number, divisor: number, seed = 1): FacilityCosts {
  const random = new Random(seed);
  const points = Array.from({ length: n }, () => [random.uniform(), random.uniform()]);
  return {
    openingCosts: new Float64Array(n).fill(Math.round((1e4 * Math.sqrt(n)) / divisor)),
    serviceCosts: points.map(([x, y]) =>
      new Float64Array(n).map((_, j) => Math.round(1e4 * Math.sqrt((x - points[j][0]) ** 2 + (y - points[j][1]) ** 2))),
    ),
  };
}

export interface FacilityLp {
  c: number[];
  A: { rows: number; columns: number; rowIndex: number[]; columnIndex: number[]; values: number[] };
  rowLower: number[];
  rowUpper: number[];
  lower: number;
}

/** Balinski's relaxation, Σᵢxᵢⱼ = 1 and 0 ≤ xᵢⱼ ≤ yᵢ, with y first. */
export function facilityLp({ openingCosts, serviceCosts }: FacilityCosts): FacilityLp {
  const c = [...openingCosts];
  const rowLower = Array.from(serviceCosts[0], () => 1);
  const rowUpper = [...rowLower];
  const A: FacilityLp["A"] = { rows: 0, columns: 0, rowIndex: [], columnIndex: [], values: [] };
  for (const [i, costs] of serviceCosts.entries()) {
    for (const [j, cost] of costs.entries()) {
      A.rowIndex.push(j, rowLower.length, rowLower.length);
      A.columnIndex.push(c.length, c.length, i);
      A.values.push(1, 1, -1);
      c.push(cost);
      rowLower.push(-Infinity);
      rowUpper.push(0);
    }
  }
  return { c, A: { ...A, rows: rowLower.length, columns: c.length }, rowLower, rowUpper, lower: 0 };
}
