import type { BracketProgress, FacilityProblem, FacilityRelaxation, FacilityResult } from "@opt/all";
import { count, formatNumber, formatRun, formatSeconds } from "./figures.js";
import { layOut, listLargest } from "./table.js";

/** Rounded up, since it is a guarantee. */
function formatGap(gap: number): string {
  return `${formatNumber(Math.ceil(1e5 * gap) / 1e3)}%`;
}

export function describeBracketProgress({ method, iteration, seconds, lowerBound, gap }: BracketProgress): string {
  return `${method} ${iteration}  ${formatSeconds(seconds)}  bound ${lowerBound.toExponential(5)}  gap ${formatGap(gap)}`;
}

/** The report on a plan, whole or fractional, for people. Points are known by their `lines` in the file. */
export function describeFacilities(
  problem: FacilityProblem,
  result: FacilityResult | FacilityRelaxation,
  lines: Int32Array | undefined,
  all: boolean,
): string[] {
  const { status, objective, lowerBound, gap, prices } = result;
  const sites = "serviceCosts" in problem ? (problem.openingCosts as Float64Array).length : prices.length;
  const isWhole = "open" in result;
  const amounts = isWhole ? new Float64Array(sites) : result.openings;
  if (isWhole) for (const i of result.assignment) amounts[i]++;
  const used = [...amounts.keys()].filter((i) => amounts[i] > 0);
  const plan = isWhole ? "plan" : "fractional plan";
  const quality = gap < 1e-9 ? "is the best, up to rounding" : `costs at most ${formatGap(gap)} more than the best`;
  const summary = [
    ["Problem", `${count(sites, "site")}, ${count(prices.length, "client")}`],
    ["Status", status],
    ["", `It is verified that this ${plan} ${quality}.`],
    ...(status === "approximate" ? [["", "Fractional plans are cheaper, so the bound cannot come much closer."]] : []),
    ["Objective", formatNumber(objective, 10)],
    ["Lower bound", formatNumber(lowerBound, 10)],
    ["Open", `${count(used.length, "site")}${isWhole ? "" : ", wholly or in part"}`],
    ["Method", formatRun(result)],
  ];
  const heading = isWhole ? "Clients" : "Opening";
  return [
    ...layOut(summary, 2),
    ...listLargest(all, {
      headings: ["Site", heading],
      candidates: used,
      rank: amounts,
      rankBy: heading,
      cellsOf: (i) => [lines ? `line ${lines[i]}` : `facility ${i + 1}`, formatNumber(amounts[i], isWhole ? 10 : 4)],
    }),
  ];
}
