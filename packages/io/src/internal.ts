// For the other @opt packages, which pin this one's version. No promise of compatibility covers these names.

export { toUtf8 } from "./text/decode.js";
export { quote } from "./text/source.js";
