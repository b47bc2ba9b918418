export * from "./linear/index.js";
