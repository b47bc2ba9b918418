export { drain, least, projectStep, softmax } from "./simplex";
export { addTransposed, chargeShares } from "./table";
