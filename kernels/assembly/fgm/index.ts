export { fgmAdvance, fgmEvaluate, fgmRestart } from "./steps";
