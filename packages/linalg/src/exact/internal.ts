// For the other @opt packages, which pin this one's version. No promise of compatibility covers these names.

export { gcd, lcm } from "./euclid.js";
export { abs, bitLength, quotientToNumber } from "./integers.js";
