export { stepBubble } from "./bubble";
export { measureLifts, measureRows, projectLifts } from "./columns";
export { divideByLower, pivotTableau } from "./tableau";
