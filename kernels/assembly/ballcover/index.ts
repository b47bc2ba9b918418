export { ballRates, farthestBall } from "./scan";
