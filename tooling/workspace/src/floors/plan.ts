/** From the ground up. A package may use those of earlier lines only. */
const FLOORS = [
  ["kernels"],
  ["packages/linalg"],
  ["packages/cones"],
  ["packages/core"],
  ["io", "model", "presolve"].map((name) => `packages/${name}`),
  ["ipm", "simplex", "pdhg", "chubanov", "ballcover", "mnp", "smoothing"].map((name) => `packages/${name}`),
  ["mip", "tardos", "oracle"].map((name) => `packages/${name}`),
  ["packages/all"],
  ["apps/cli", "apps/playground"],
];

export function isTooling(folder: string): boolean {
  return folder.startsWith("tooling/");
}

/** Libraries run in browsers too. */
export function isLibrary(folder: string): boolean {
  return folder === "kernels" || folder.startsWith("packages/");
}

export function isPlanned(folder: string): boolean {
  return isTooling(folder) || FLOORS.flat().includes(folder);
}

/** Tooling stands apart: it may use any package, and any package may use it for development. */
export function mayUse(user: string, used: string, forDevelopment: boolean): boolean {
  if (isTooling(user)) return true;
  if (isTooling(used)) return forDevelopment;
  const floorOf = (folder: string): number => FLOORS.findIndex((floor) => floor.includes(folder));
  return floorOf(used) < floorOf(user);
}
