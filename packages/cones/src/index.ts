export { InputError, LimitError } from "@opt/linalg";
export { createCone } from "./cone/create.js";
export type { BarrierPoint, ConvexCone, Scaling } from "./cone/types.js";
export { jordanAlgebra } from "./jordan/algebra.js";
export type { Automorphism, JordanAlgebra, Spectrum } from "./jordan/types.js";
export type { Cone } from "./types.js";
