export type { Transform } from "./transform.js";
