export type { Cone } from "./types.js";
