export { addOuterProducts } from "./low-rank";
export { factorModifiedPanel } from "./modified";
