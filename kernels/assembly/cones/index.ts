export { aimOrthant, scaleOrthant, stepInOrthant } from "./orthant";
export {
  aimSecondOrder,
  applySecondOrder,
  scaleSecondOrder,
  stepInSecondOrder,
  writeSecondOrderFactors,
} from "./second-order";
export {
  aimSemidefinite,
  mirrorLower,
  packSymmetric,
  takeRoots,
  unpackRelative,
  unpackSymmetric,
} from "./semidefinite";
