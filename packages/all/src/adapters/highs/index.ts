export { loadHighs as default } from "./load.js";
export type { Highs, InitOptions, LegacyHighs, LegacyHighsOptions, LegacyHighsSolution } from "./types.js";
