export { invertRow, removeRows } from "./basis";
export { stepTowardsRays } from "./rays";
