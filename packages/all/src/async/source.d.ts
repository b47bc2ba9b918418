/**
 * A JavaScript expression whose value is the function `serve`, with all that it needs. The build writes this module.
 */
export function workerSource(): string;
