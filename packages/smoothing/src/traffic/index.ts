export {
  type QuadraticFlowOptions,
  type QuadraticFlowProblem,
  type QuadraticFlowResult,
  quadraticCostFlow,
} from "../flows/solve.js";
export { type AnarchyResult, type BraessOptions, type BraessResult, braessScan, priceOfAnarchy } from "./analyses.js";
export { trafficAssignment } from "./assign.js";
export { readTntpNetwork, readTntpTrips } from "./tntp/read.js";
export type {
  RoadLink,
  RoadNetwork,
  RoadNode,
  TrafficGoal,
  TrafficMethod,
  TrafficModel,
  TrafficObstacle,
  TrafficOptions,
  TrafficResult,
  TrafficRoute,
  Trip,
} from "./types.js";
export { verifyTraffic } from "./verify.js";
