export {
  absoluteColumnDot,
  addColumn,
  addColumns,
  columnDot,
  columnDotFour,
  columnDots,
  columnNorm,
  scaleColumn,
} from "./columns";
export { coordinatesOf, crossMembers, extendBasis, extendCholesky, orthogonaliseColumn, removeMember } from "./factor";
export { substituteBackwards, substituteForwards } from "./triangular";
