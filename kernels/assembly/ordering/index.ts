export { eliminate, largestClique, loadGraph } from "./minimum-degree";
export { choosePanels, listPanelRows } from "./panels";
export { analyseOrder } from "./tree";
