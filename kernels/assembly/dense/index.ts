export { choleskyInPlace } from "./cholesky";
export { eigenvalues, eigenvectors, smallestEigenvalue } from "./eigen";
export { multiplyDense } from "./product";
