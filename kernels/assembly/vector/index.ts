export { addProductTo, addTransposeProduct } from "../shared/sparse";
export { axpy, clearBytes, combine, copy, dot, fill, maxNorm, multiplyEach } from "../shared/vectors";
export { cgAdvance, cgIterate, cgRestart, cgTurn } from "./cg";
