export { choleskyInPlace } from "./cholesky";
export { eigenvalues, eigenvectors, smallestEigenvalue } from "./eigen";
// Exported only so that they are not inlined into their one caller. V8 optimises a function between calls, so the
// first large matrix would otherwise be worked through by unoptimised code.
export { multiplySymmetric } from "./lanczos";
export { multiplyBand, multiplyDense, packStrips, transposeSlice } from "./product";
export { sweepQl } from "./ql";
export { columnsOfQ, normaliseVector, projectQr, solveQr, startQr, stepQr } from "./qr";
export { findRoot, secularVector } from "./secular";
export { absorbRows, copyLowerRow, placeOfAsymmetry } from "./triangle";
export { updateAndMultiply } from "./tridiagonalise";
