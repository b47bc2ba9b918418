export { coarsen } from "./coarsen";
export { dissect } from "./dissect";
export { eliminate, largestClique, loadGraph } from "./minimum-degree";
export { choosePanels, listPanelRows } from "./panels";
export { refineTowards } from "./separator";
export { analyseOrder } from "./tree";
