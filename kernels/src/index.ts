export { LimitError, OptError } from "./errors.js";
