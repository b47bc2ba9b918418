import {
  type AnarchyResult,
  type BraessOptions,
  type BraessResult,
  braessScan,
  priceOfAnarchy,
  type RoadNetwork,
  type TrafficOptions,
  type TrafficResult,
  type Trip,
  trafficAssignment,
} from "@opt/all";

export interface TrafficJob {
  network: RoadNetwork;
  trips: Trip[];
  analysis?: "anarchy" | "braess";
  options: TrafficOptions & BraessOptions;
}

export type TrafficAnswer = TrafficResult | AnarchyResult | BraessResult;

export function studyTraffic(job: TrafficJob, onProgress: TrafficOptions["onProgress"]): TrafficAnswer {
  const { network, trips, analysis, options } = job;
  const { slowdown, ...common } = { ...options, onProgress };
  if (analysis === "braess") return braessScan(network, trips, { ...common, slowdown });
  return (analysis === "anarchy" ? priceOfAnarchy : trafficAssignment)(network, trips, common);
}

/** The assignment that an answer is mainly about. */
export function assignmentOf(answer: TrafficAnswer): TrafficResult {
  return "equilibrium" in answer ? answer.equilibrium : answer;
}
