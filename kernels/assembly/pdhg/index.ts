// The next three lines keep functions from being inlined: V8 optimises a function only between its calls.
export { multiplyDense, packStrips, transposeSlice } from "../dense/product";
export { sweepQl } from "../dense/ql";
export { updateAndMultiply } from "../dense/tridiagonalise";
export { applyAutomorphism, project } from "./cones";
export { absoluteDot, measureColumns, measureGain, measureRows } from "./measure";
export { multiply, multiplyTransposed, refreshPull, refreshRowValues } from "./saddle";
export { multiplySliced } from "./sliced";
export { advance, dotOfDifferences, stepDual, stepPrimal } from "./step";
