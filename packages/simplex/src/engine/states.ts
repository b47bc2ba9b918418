// The same numbers are in the kernels' `simplex/tableau.ts`.
export const [AT_LOWER, AT_UPPER, BASIC, LOOSE, FIXED] = [1, -1, 0, 2, 3];
export const [PAUSED, FINISHED, RAY, STALE] = [0, 1, 2, 3];
