import type { BraessResult, RoadNetwork, TrafficObstacle, TrafficResult } from "@opt/all";
import { assignmentOf, type TrafficAnswer, type TrafficJob } from "../solving/traffic.js";
import { count, formatNumber, formatResidual, formatRun } from "./figures.js";
import { layOut, listLargest } from "./table.js";

const percent = (share: number): string => `${formatNumber(100 * share, 3)}%`;

function linkName({ links }: RoadNetwork, a: number): string {
  return `${links[a].from} to ${links[a].to}`;
}

/** A line for each link, in the file's order. Without an assignment there is only the header. */
export function linksAsCsv({ links }: RoadNetwork, answer: TrafficAnswer): string[] {
  const { flows, times, delays, capacityDuals, model, obstacle } = assignmentOf(answer);
  const columns: Record<string, ArrayLike<number>> = { flow: flows, time: times, delay: delays };
  if (model !== "beckmann") columns.capacity_dual = capacityDuals;
  if ("optimum" in answer) columns.optimum_flow = answer.optimum.flows;
  if ("paradoxes" in answer) {
    const savings = new Float64Array(links.length);
    for (const { link, saving } of answer.paradoxes) savings[link] = saving;
    for (const link of answer.undecided) savings[link] = Number.NaN;
    columns.braess_saving = savings;
  }
  const rows = links.map(({ from, to }, a) => [from, to, ...Object.values(columns).map((column) => column[a])]);
  return [["from", "to", ...Object.keys(columns)], ...(obstacle ? [] : rows)].map((row) => row.join(","));
}

function describeObstacle(obstacle: TrafficObstacle): string[][] {
  if (obstacle.kind === "unreachable")
    return [["", `No route leads from node ${obstacle.from} to node ${obstacle.to}.`]];
  const { needed, available } = obstacle;
  return [
    ["", "It is verified that the capacities cannot carry the demand. With the link lengths below,"],
    ["", `the trips need ${formatNumber(needed)} at least, and the capacities offer ${formatNumber(available)}.`],
    ["", `So --scale would have to shrink them to ${formatNumber(available / needed, 4)} of their size, or less.`],
  ];
}

function describeFigures(result: TrafficResult): string[][] {
  const { objective, lowerBound, gap, totalTime, overload, quality } = result;
  const rows = [
    ["Objective", formatNumber(objective, 10)],
    ["Lower bound", `${formatNumber(lowerBound, 10)} (gap ${formatResidual(gap)})`],
    ["Total time", formatNumber(totalTime)],
    ["Links", `${quality.violated} over capacity, ${quality.congested} at capacity, ${quality.delayed} delayed`],
  ];
  return overload > 0 ? [...rows, ["Overload", `${percent(overload)} on the worst link`]] : rows;
}

function describeScan({ paradoxes, undecided }: BraessResult, { options }: TrafficJob): string[] {
  const change = options.slowdown === undefined ? "closed" : "slowed";
  const open = undecided.length > 0 ? `; ${count(undecided.length, "link")} not decided` : "";
  return ["Braess", `${count(paradoxes.length, "link")} would save time if ${change}${open}`];
}

function listLinks(network: RoadNetwork, answer: TrafficAnswer, all: boolean): string[] {
  const { links } = network;
  const { obstacle, flows, times, delays } = assignmentOf(answer);
  if (obstacle?.kind === "unreachable") return [];
  if (obstacle) {
    const { lengths } = obstacle;
    return listLargest(all, {
      headings: ["Link", "Length", "Capacity"],
      candidates: [...links.keys()].filter((a) => lengths[a] > 0),
      rank: lengths,
      rankBy: "Length",
      cellsOf: (a) => [linkName(network, a), formatNumber(lengths[a]), formatNumber(links[a].capacity)],
    });
  }
  if ("paradoxes" in answer) {
    const { paradoxes } = answer;
    return listLargest(all, {
      headings: ["Link", "New total time", "Saving"],
      candidates: [...paradoxes.keys()],
      rank: paradoxes.map(({ saving }) => saving),
      rankBy: "Saving",
      cellsOf: (k) => [
        linkName(network, paradoxes[k].link),
        formatNumber(paradoxes[k].totalTime),
        percent(paradoxes[k].saving),
      ],
    });
  }
  return listLargest(all, {
    headings: ["Link", "Flow", "Capacity", "Time", "Delay"],
    candidates: [...links.keys()],
    rank: delays.some((delay) => delay > 0) ? delays : flows,
    rankBy: delays.some((delay) => delay > 0) ? "Delay" : "Flow",
    cellsOf: (a) => [
      linkName(network, a),
      ...[flows[a], links[a].capacity, times[a], delays[a]].map((x) => formatNumber(x, 6)),
    ],
  });
}

/** The report on an assignment, for people. */
export function describeTraffic(job: TrafficJob, answer: TrafficAnswer, all: boolean): string[] {
  const { network, trips } = job;
  const result = assignmentOf(answer);
  const demand = formatNumber(trips.reduce((total, trip) => total + trip.demand, 0));
  const summary = [
    ["Problem", `${count(network.links.length, "link")}, ${count(trips.length, "pair")}, demand ${demand}`],
    ["Model", `${result.model}, ${result.goal}`],
    ["Status", answer.status],
    ...(result.obstacle ? describeObstacle(result.obstacle) : describeFigures(result)),
    ["Method", formatRun(result)],
  ];
  if ("optimum" in answer && !result.obstacle) {
    const best = formatNumber(answer.optimum.totalTime);
    summary.push(["Price of anarchy", `${formatNumber(answer.ratio, 5)} (the social optimum takes ${best})`]);
  }
  if ("paradoxes" in answer && !result.obstacle) summary.push(describeScan(answer, job));
  return [...layOut(summary, 2), ...listLinks(network, answer, all)];
}
