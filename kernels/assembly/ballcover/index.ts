export { ballRates, farthestBall, farthestContender, foldBounds, listContenders } from "./scan";
